export { Reporter as default } from './runners/vitest/Reporter.js';
export type * from './reporters/index.js';
