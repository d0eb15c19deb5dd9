// What runs inside a test file is split into parts, which `loader/core.cjs` loads on first use.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { posix } from 'node:path';
import { parameterCount } from './parameterCount.mjs';
import { partOf, splitIntoParts } from './splitIntoParts.mjs';

/** The modules whose names an entry passes on with `export *`. */
function areasOf(entry) {
  const specifiers = readFileSync(entry, 'utf8').matchAll(/^export \* from '(.*)';$/gm);
  return [...specifiers].map(([, specifier]) => posix.join(posix.dirname(entry), specifier));
}

/**
 * What is needed to export a name before its part is loaded: `'class'`, the most arguments that a function takes
 * (`null` for any number), or that for each method. Logging checks nothing, so it may be given more.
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
    "const { load } = require('./core.js');",
    "const { exportLazily } = load('./lazyExports.js');",
    "Object.defineProperty(exports, '__esModule', { value: true });",
    `load('${partOf('src/runners/recognise')}');`,
    ...bindings,
    ...(names.length > 0 ? [`0 && (module.exports = { ${names.join(', ')} });`] : []),
  ]);
}

export async function buildSandboxEntries(options) {
  const [mainAreas, matcherAreas] = ['src/index.ts', 'src/matchers/index.ts'].map(areasOf);
  const others = ['src/setup', 'src/strict', 'src/runners/recognise', 'src/base/checkArguments'];
  const parts = await splitIntoParts([...others, ...mainAreas, ...matcherAreas], options);
  const namesIn = (area) => parts.get(partOf(area)).exports;
  const lazyExports = (areas) =>
    areas.map((area) => {
      const shapes = Object.fromEntries(
        namesIn(area).map((name) => [name, shapeOf(name, load(partOf(area))[name])]),
      );
      return `exportLazily(exports, '${partOf(area)}', ${JSON.stringify(shapes)});`;
    });

  for (const [id, { code }] of parts) writeModule(id, [code]);
  for (const name of readdirSync('scripts/loader'))
    copyFileSync(`scripts/loader/${name}`, `dist/${name.replace('.cjs', '.js')}`);

  const { load } = createRequire(import.meta.url)('../dist/core.js');
  writeEntry('setup.js', [`load('${partOf('src/setup')}');`], []);
  writeEntry('strict.js', [`load('${partOf('src/strict')}');`], []);
  writeEntry('index.js', lazyExports(mainAreas), mainAreas.flatMap(namesIn));
  writeEntry('matchers.js', lazyExports(matcherAreas), matcherAreas.flatMap(namesIn));
}
