// Jest reads and compiles a package again for every test file, so what runs inside one is split into parts.
// `core.js` holds the parts that the setup file needs and the loader for the others, which load on first use.
import { readFileSync, writeFileSync } from 'node:fs';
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

const asFactory = (code) => `(function (require, module, exports) {\n${code}})`;

function writeModule(name, lines) {
  writeFileSync(`dist/${name}`, ["'use strict';", ...lines, ''].join('\n'));
}

/** `bindings` are what `exports` gets. Node and Jest find the names for `import` by reading the last line. */
function writeEntry(name, bindings, names) {
  writeModule(name, [
    "const core = require('./core.js');",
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
  const binding = (call) => (area) => `${call}(exports, './${fileOf(area)}', ${JSON.stringify(namesIn(area))});`;

  const eager = new Set(eagerAreas.map(fileOf));
  for (const name of eager) for (const imported of parts.get(name).imported) eager.add(imported);
  // Compiling takes time by the character, and every test file pays for these parts.
  const minified = (name) => transformSync(parts.get(name).code, { format: 'cjs', minify: true, lineLimit: 200 }).code;
  const factories = [
    ...[...eager].map((name) => [name, minified(name)]),
    ['part-matchers.js', `Object.defineProperty(exports, "__esModule", { value: true });\n${matcherAreas.map(binding('standInForMatchers')).join('\n')}\n`],
  ];
  writeModule('core.js', [
    `const eagerParts = {\n${factories.map(([name, code]) => `'./${name}': ${asFactory(code)}`).join(',\n')}\n};`,
    readFileSync(new URL('partLoader.cjs', import.meta.url), 'utf8'),
  ]);
  for (const [name, { code }] of parts) if (!eager.has(name)) writeModule(name, [`module.exports = ${asFactory(code)};`]);

  writeEntry('setup.js', [`core.load('./${fileOf('src/setup')}');`], []);
  writeEntry('index.js', mainAreas.map(binding('core.exportLazily')), mainAreas.flatMap(namesIn));
  writeEntry('matchers.js', matcherAreas.map(binding('core.standInForMatchers')), matcherAreas.flatMap(namesIn));
}
