import { loadOnce } from '../../base/loadOnce';

/** Only an unknown function and `function-lookup` need the list of all functions. */
export const known = loadOnce(() => require('./known') as typeof import('./known'));
