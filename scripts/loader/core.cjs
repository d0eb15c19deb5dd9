// Loads the parts of this package. Jest would read and compile them again for every test file, which takes longer
// than running them, so each is compiled once for the process and only run again. They also have a registry of
// their own: one that loads after `jest.resetModules()` or `jest.mock('node:fs')` gets what it would have at the start.
'use strict';

const builtIn = (id) => process.getBuiltinModule?.(id) ?? require(id);
const { readFileSync, statSync } = builtIn('node:fs');
const vm = builtIn('node:vm');

/** Reading a global is slow inside Jest's sandbox, so the parts get these as arguments. No test replaces them. */
const GLOBALS = {
  Array,
  JSON,
  Map,
  Math,
  Number,
  Object,
  Reflect,
  RegExp,
  Set,
  String,
  Symbol,
  WeakMap,
  WeakRef,
};
const PARAMETERS = ['require', 'module', 'exports', '__dirname', ...Object.keys(GLOBALS)];

// Node's own modules are all that test files share. The map is made outside the sandbox, so as not to keep it alive.
const BUILD = Symbol.for(`jest-wiretap.scripts ${__filename} ${statSync(__filename).ctimeMs}`);
const scripts = (vm[BUILD] ??= vm.runInThisContext('new Map()'));

// Copies, because Vitest's fake timers replace the functions of these modules.
const modules = new Map(['node:timers', 'node:timers/promises'].map((id) => [id, { ...builtIn(id) }]));

const sandbox = findSandbox();

function load(id) {
  if (modules.has(id)) return modules.get(id);
  if (id.startsWith('node:')) return builtIn(id);
  if (!id.startsWith('./'))
    return sandbox ? load('./compiledOnce.js').compiledOnce(scripts, () => require(id)) : require(id);
  const part = { exports: {} };
  functionIn(__dirname + id.slice(1))(load, part, part.exports, __dirname, ...Object.values(GLOBALS));
  return modules.set(id, withoutGetters(part.exports)).get(id);
}

/** esbuild exports through getters, which slow every call from part to part. No export changes once it is set. */
function withoutGetters(exports) {
  const properties = Object.getOwnPropertyDescriptors(exports);
  for (const [name, value] of Object.entries(exports))
    if (value !== undefined) properties[name] = { value, enumerable: true };
  return Object.defineProperties({}, properties);
}

function functionIn(filename) {
  if (!scripts.has(filename)) {
    const source = `(function (${PARAMETERS}) {${readFileSync(filename, 'utf8')}\n})`;
    scripts.set(filename, new vm.Script(source, { filename }));
  }
  const script = scripts.get(filename);
  return sandbox ? script.runInContext(sandbox) : script.runInThisContext();
}

/** The `vm` context that this runs in, if any. A getter of the global object is called on it. */
function findSandbox() {
  if (vm.runInThisContext('Object') === Object) return undefined;
  Object.defineProperty(globalThis, 'wiretapSandbox', {
    configurable: true,
    get() {
      return { context: this };
    },
  });
  const { context } = globalThis.wiretapSandbox;
  delete globalThis.wiretapSandbox;
  return context;
}

module.exports = { load };
modules.set('./core.js', module.exports);
