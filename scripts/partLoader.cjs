/* global builtIns, eagerFactory */
// The end of `dist/core.js`. The parts have a registry of their own, so that one which loads after
// `jest.resetModules()` or `jest.mock('node:fs')` gets what it would have got at the start.
const modules = new Map();

const eagerParts = run(eagerFactory);

function load(id) {
  if (id.startsWith('node:')) return process.getBuiltinModule?.(id) ?? require(id);
  if (!id.startsWith('./part-')) return require(id);
  if (!modules.has(id)) {
    modules.set(id, eagerParts[id]?.() ?? run(load('./part-base-loadOnce.js').loadNow(() => require(id))));
  }
  return modules.get(id);
}

function run(factory) {
  const part = { exports: {} };
  factory(load, part, part.exports, ...builtIns);
  return part.exports;
}

/**
 * Gives `target` exports that load their part when they are first called. Getters would not do: `expect.extend`
 * and an ES module's `import` read every name at once.
 */
function exportLazily(target, id, shapes) {
  for (const [name, shape] of Object.entries(shapes)) {
    const real = () => load(id)[name];
    if (shape === 'function') target[name] = functionFor(name, real);
    else if (shape === 'class') target[name] = classFor(real);
    else target[name] = Object.fromEntries(shape.map((key) => [key, functionFor(key, () => real()[key])]));
  }
}

function functionFor(name, real) {
  return {
    [name](...args) {
      return real().apply(this, args);
    },
  }[name];
}

function classFor(real) {
  const proxy = new Proxy(function () {}, {
    construct: (_, args, newTarget) =>
      Reflect.construct(real(), args, newTarget === proxy ? real() : newTarget),
    apply: (_, self, args) => real().apply(self, args),
    get: (_, key) => real()[key],
  });
  return proxy;
}

module.exports = { load, exportLazily };
