// The setup file has replaced Jest's matcher. Loading `expect` again puts a new one into a stand-in registry.
const registry = globalThis[Symbol.for('$$jest-matchers-object')];
const installed = registry.matchers;
registry.matchers = {};
// By its path, since Jest answers the bare name with the copy that is already loaded.
jest.isolateModules(() => require(require.resolve('expect')));
const { toHaveProperty } = registry.matchers;
registry.matchers = installed;

/** Jest's own `toHaveProperty`, for `expect.extend`. */
function builtInToHaveProperty(...args) {
  return toHaveProperty.apply(this, args);
}

module.exports = { builtInToHaveProperty };
