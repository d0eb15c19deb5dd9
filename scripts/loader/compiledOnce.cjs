'use strict';

const vm = require('node:vm');

/**
 * Runs the `require` of a dependency. That must go through Jest, so that the code under test gets the same copy, but
 * Jest need not compile it for every test file: for this one call, it is handed the script of an earlier file.
 */
function compiledOnce(scripts, requirePackage) {
  const { compileFunction, Script } = vm;
  const isPackage = (options) => options?.filename?.includes('node_modules');
  const scriptOf = (source, { filename }) => {
    if (scripts.get(filename)?.source !== source)
      scripts.set(filename, Object.assign(new Script(source, { filename }), { source }));
    return scripts.get(filename);
  };

  // Jest 30 calls the first, and Jest 29 the second.
  vm.compileFunction = (code, parameters, options) =>
    isPackage(options) && options.parsingContext
      ? scriptOf(`(function (${parameters}) {${code}\n})`, options).runInContext(options.parsingContext)
      : compileFunction(code, parameters, options);
  vm.Script = new Proxy(Script, {
    construct: (_, [source, options]) =>
      isPackage(options) ? scriptOf(source, options) : new Script(source, options),
  });
  try {
    return requirePackage();
  } finally {
    Object.assign(vm, { compileFunction, Script });
  }
}

module.exports = { compiledOnce };
