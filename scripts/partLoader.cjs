/* global eagerParts */
// The end of `dist/core.js`. The parts have a registry of their own, so that one which loads after
// `jest.resetModules()` or `jest.mock('node:fs')` gets what it would have got at the start.
const modules = new Map();

function load(id) {
  if (id.startsWith('node:')) return process.getBuiltinModule?.(id) ?? require(id);
  if (!id.startsWith('./part-')) return require(id);
  if (!modules.has(id)) {
    const factory = eagerParts[id] ?? load('./part-base-loadOnce.js').loadNow(() => require(id));
    const part = { exports: {} };
    factory(load, part, part.exports);
    modules.set(id, part.exports);
  }
  return modules.get(id);
}

function exportLazily(target, id, names) {
  for (const name of names) {
    Object.defineProperty(target, name, { enumerable: true, configurable: true, get: () => load(id)[name] });
  }
}

/** `expect.extend` reads every matcher at once, so a getter would not put the loading off. */
function standInForMatchers(target, id, names) {
  for (const name of names) {
    target[name] = function (...args) {
      return load(id)[name].apply(this, args);
    };
  }
}

module.exports = { load, exportLazily, standInForMatchers };
