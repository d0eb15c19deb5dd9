// Jest reads and compiles a package again for every test file, so what runs inside one is split into parts.
// `core.js` holds the parts that the setup file needs and the loader for the others, which load on first use.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { posix } from 'node:path';
import { parameterCount } from './parameterCount.mjs';
import { mergeParts, partOf, splitIntoParts } from './splitIntoParts.mjs';

/** The modules whose names an entry passes on with `export *`. */
function areasOf(entry) {
  const specifiers = readFileSync(entry, 'utf8').matchAll(/^export \* from '(.*)';$/gm);
  return [...specifiers].map(([, specifier]) => posix.join(posix.dirname(entry), specifier));
}

/** Reading a global is slow inside Jest's sandbox, so the parts get these as arguments. No test replaces them. */
const BUILT_INS =
  'Array, JSON, Map, Math, Number, Object, Reflect, RegExp, Set, String, Symbol, WeakMap, WeakRef';

const asFactory = (code) => `(function (require, module, exports, ${BUILT_INS}) {\n${code}})`;

/**
 * What the loader must know to export a name before its part is loaded: `'class'`, the most arguments that a function takes (`null`
 * for any number), or that for each method. Logging checks nothing, so it may be given more.
 */
function shapeOf(name, value) {
  if (String(value).startsWith('class')) return 'class';
  if (typeof value === 'function') return name === 'log' ? null : parameterCount(value);
  if (Object.values(value).every((member) => typeof member === 'function'))
    return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, shapeOf(name, member)]));
  throw new Error('A public name must be a function, a class or an object of functions.');
}

function writeModule(name, lines) {
  writeFileSync(`dist/${name}`, ["'use strict';", ...lines, ''].join('\n'));
}

/** `bindings` are what `exports` gets. Node and Jest find the names for `import` by reading the last line. */
function writeEntry(name, bindings, names) {
  writeModule(name, [
    "const { load, exportLazily } = require('./core.js');",
    "Object.defineProperty(exports, '__esModule', { value: true });",
    `load('${partOf('src/runners/recognise')}');`,
    ...bindings,
    ...(names.length > 0 ? [`0 && (module.exports = { ${names.join(', ')} });`] : []),
  ]);
}

export async function buildSandboxEntries(options) {
  const [mainAreas, matcherAreas] = ['src/index.ts', 'src/matchers/index.ts'].map(areasOf);
  const eagerAreas = ['src/setup', 'src/runners/recognise', 'src/base/loadOnce'];
  const lazyAreas = ['src/strict', 'src/base/checkArguments', ...mainAreas, ...matcherAreas];
  const parts = await splitIntoParts([...eagerAreas, ...lazyAreas], options);
  const namesIn = (area) => parts.get(partOf(area)).exports;
  const lazyExports = (areas) =>
    areas.map((area) => {
      const shapes = Object.fromEntries(
        namesIn(area).map((name) => [name, shapeOf(name, load(partOf(area))[name])]),
      );
      return `exportLazily(exports, '${partOf(area)}', ${JSON.stringify(shapes)});`;
    });

  const { merged, code } = await mergeParts(eagerAreas.map(partOf), parts, options);
  writeModule('core.js', [
    `const builtIns = [${BUILT_INS}];`,
    `const eagerFactory = ${asFactory(code)};`,
    readFileSync(new URL('partLoader.cjs', import.meta.url), 'utf8'),
  ]);
  for (const [id, part] of parts)
    if (!merged.has(id)) writeModule(id, [`module.exports = ${asFactory(part.code)};`]);

  const { load } = createRequire(import.meta.url)('../dist/core.js');
  writeEntry('setup.js', [`load('${partOf('src/setup')}');`], []);
  writeEntry('strict.js', [`load('${partOf('src/strict')}');`], []);
  writeEntry('index.js', lazyExports(mainAreas), mainAreas.flatMap(namesIn));
  writeEntry('matchers.js', lazyExports(matcherAreas), matcherAreas.flatMap(namesIn));
}
