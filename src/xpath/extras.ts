import { loadOnce } from '../base/loadOnce';

/** What we add to fontoxpath or do in its place. Paths, counts and plain comparisons need none of it. */
export const extras = loadOnce(() => require('./standard/index') as typeof import('./standard/index'));
