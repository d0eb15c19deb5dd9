// Jest reads and compiles a package again for every test file, so what runs inside one is split into parts.
// `core.js` holds the parts that the setup file needs and the loader for the others, which load on first use.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, posix } from 'node:path';
import { build, transform, transformSync } from 'esbuild';

/** The modules whose names an entry passes on with `export *`. */
function areasOf(entry) {
  const specifiers = readFileSync(entry, 'utf8').matchAll(/^export \* from '(.*)';$/gm);
  return [...specifiers].map(([, specifier]) => posix.join(posix.dirname(entry), specifier));
}

const partOf = (area) => `part-${area.replace(/^src\//, '').replaceAll('/', '-')}`;

/** The setup file registers the stand-ins of `matchers.js`, and not the matchers themselves. */
const lazyMatchers = {
  name: 'lazy matchers',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\.\/matchers$/ }, ({ importer }) =>
      basename(importer) === 'setup.ts' ? { path: './part-matchers.js', external: true } : undefined,
    ),
};

/** Each part by file name: its CommonJS code, its exports, and the parts that it imports. */
async function splitIntoParts(areas, options) {
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: Object.fromEntries(areas.map((area) => [partOf(area), `./${area}`])),
    // esbuild splits ES modules only.
    format: 'esm',
    splitting: true,
    chunkNames: 'part-[hash]',
    outdir: 'dist',
    write: false,
    metafile: true,
    plugins: [lazyMatchers],
  });
  const parts = outputFiles.map(async ({ path, text }) => {
    const { exports, imports } = metafile.outputs[`dist/${basename(path)}`];
    const { code } = await transform(text, { format: 'cjs', target: options.target });
    const imported = imports.filter(({ external }) => !external).map(({ path }) => basename(path));
    return [basename(path), { code, exports, imported }];
  });
  return new Map(await Promise.all(parts));
}

/** Reading a global is slow inside Jest's sandbox, so the parts get these as arguments. No test replaces them. */
const BUILT_INS =
  'Array, JSON, Map, Math, Number, Object, Reflect, RegExp, Set, String, Symbol, WeakMap, WeakRef';

const asFactory = (code) => `(function (require, module, exports, ${BUILT_INS}) {\n${code}})`;

/** What the loader must know to stand in for an export: `'function'`, `'class'`, or the names of its methods. */
function shapeOf(value) {
  if (typeof value === 'function') return String(value).startsWith('class') ? 'class' : 'function';
  if (Object.values(value).every((member) => typeof member === 'function')) return Object.keys(value);
  throw new Error('A public name must be a function, a class or an object of functions.');
}

function writeModule(name, lines) {
  writeFileSync(`dist/${name}`, ["'use strict';", ...lines, ''].join('\n'));
}

/** `bindings` are what `exports` gets. Node and Jest find the names for `import` by reading the last line. */
function writeEntry(name, bindings, names) {
  writeModule(name, [
    "const { load, standIn } = require('./core.js');",
    "Object.defineProperty(exports, '__esModule', { value: true });",
    ...bindings,
    ...(names.length > 0 ? [`0 && (module.exports = { ${names.join(', ')} });`] : []),
  ]);
}

export async function buildSandboxEntries(options) {
  const [mainAreas, matcherAreas] = ['src/index.ts', 'src/matchers/index.ts'].map(areasOf);
  const eagerAreas = ['src/setup', 'src/base/loadOnce'];
  const parts = await splitIntoParts([...eagerAreas, ...mainAreas, ...matcherAreas], options);
  const fileOf = (area) => `${partOf(area)}.js`;
  const namesIn = (area) => parts.get(fileOf(area)).exports;
  const standIns = (areas, shapeIn) =>
    areas.map((area) => {
      const shapes = Object.fromEntries(namesIn(area).map((name) => [name, shapeIn(area, name)]));
      return `standIn(exports, './${fileOf(area)}', ${JSON.stringify(shapes)});`;
    });
  const matchers = standIns(matcherAreas, () => 'function');

  const eager = new Set(eagerAreas.map(fileOf));
  for (const name of eager) for (const imported of parts.get(name).imported) eager.add(imported);
  // Compiling takes time by the character, and every test file pays for these parts.
  const minified = (name) =>
    transformSync(parts.get(name).code, { format: 'cjs', minify: true, lineLimit: 200 }).code;
  const factories = [
    ...[...eager].map((name) => [name, minified(name)]),
    [
      'part-matchers.js',
      `Object.defineProperty(exports, "__esModule", { value: true });\n${matchers.join('\n')}\n`,
    ],
  ];
  writeModule('core.js', [
    `const builtIns = [${BUILT_INS}];`,
    `const eagerParts = {\n${factories.map(([name, code]) => `'./${name}': ${asFactory(code)}`).join(',\n')}\n};`,
    readFileSync(new URL('partLoader.cjs', import.meta.url), 'utf8'),
  ]);
  for (const [name, { code }] of parts)
    if (!eager.has(name)) writeModule(name, [`module.exports = ${asFactory(code)};`]);

  const { load } = createRequire(import.meta.url)('../dist/core.js');
  const main = standIns(mainAreas, (area, name) => shapeOf(load(`./${fileOf(area)}`)[name]));
  writeEntry('setup.js', [`load('./${fileOf('src/setup')}');`], []);
  writeEntry('index.js', main, mainAreas.flatMap(namesIn));
  writeEntry('matchers.js', matchers, matcherAreas.flatMap(namesIn));
}
