import { readdirSync, readFileSync } from 'node:fs';
import { basename, relative, resolve, sep } from 'node:path';
import { build, transform } from 'esbuild';

export const partOf = (area) => `./part-${area.replace(/^src\//, '').replaceAll('/', '-')}.js`;

/** The setup file registers the lazy functions of `matchers.js`, and not the matchers themselves. */
export const lazyMatchers = {
  name: 'lazy matchers',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\.\.\/matchers$/ }, ({ importer }) =>
      basename(importer) === 'setUp.ts' ? { path: './matchers.js', external: true } : undefined,
    ),
};

/** `require('./x') as …` of one of our own modules loads it on first use. A chunk is built apart. */
const OWN_MODULE = /^\.(?!.*\.js$)/;

function requiredAreas() {
  const sources = readdirSync('src', { recursive: true }).filter((path) => path.endsWith('.ts'));
  return sources.flatMap((source) =>
    Array.from(
      readFileSync(`src/${source}`, 'utf8').matchAll(/\brequire\('(.*?)'\)\s+as /g),
      ([, path]) => path,
    )
      .filter((path) => OWN_MODULE.test(path))
      .map((path) => areaAt(`src/${source}/..`, path)),
  );
}

const areaAt = (folder, path) => relative('.', resolve(folder, path)).replaceAll(sep, '/');

const requiredParts = {
  name: 'required parts',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) =>
      kind === 'require-call' && OWN_MODULE.test(path)
        ? { path: partOf(areaAt(resolveDir, path)), external: true }
        : undefined,
    ),
};

/**
 * A part for each area, and one for each set of modules that areas share, so that no module exists twice.
 * By `./file name`: its code as an ES module and as CommonJS, its exports, and the parts that it imports.
 */
export async function splitIntoParts(areas, options) {
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: Object.fromEntries(
      [...areas, ...requiredAreas()].map((area) => [basename(partOf(area), '.js'), `./${area}`]),
    ),
    // esbuild splits ES modules only.
    format: 'esm',
    splitting: true,
    chunkNames: 'part-[hash]',
    outdir: 'dist',
    write: false,
    metafile: true,
    plugins: [...options.plugins, requiredParts],
  });
  const idOf = (path) => `./${basename(path)}`;
  const parts = outputFiles.map(async ({ path, text }) => {
    const { exports, imports } = metafile.outputs[`dist/${basename(path)}`];
    const { code } = await transform(text, { format: 'cjs', target: options.target });
    const imported = imports.filter(({ external }) => !external).map(({ path }) => idOf(path));
    return [idOf(path), { module: text, code, exports, imported }];
  });
  return new Map(await Promise.all(parts));
}

/** These parts and those they import, as one module that exports a function for each. */
export async function mergeParts(ids, parts, options) {
  const merged = new Set(ids);
  for (const id of merged) for (const imported of parts.get(id).imported) merged.add(imported);
  const inMemory = {
    name: 'parts',
    setup(bundler) {
      bundler.onResolve({ filter: /^/ }, ({ path }) =>
        merged.has(path) ? { path, namespace: 'part' } : { path, external: true },
      );
      bundler.onLoad({ filter: /^/, namespace: 'part' }, ({ path }) => ({
        contents: parts.get(path).module,
      }));
    },
  };
  const contents = [...merged].map((id) => `exports['${id}'] = () => require('${id}');`).join('\n');
  // Compiling takes time by the character, and every test file pays for these parts.
  const small = { minify: true, lineLimit: 200 };
  const { outputFiles } = await build({
    ...options,
    ...small,
    stdin: { contents },
    write: false,
    plugins: [inMemory],
  });
  return { merged, code: outputFiles[0].text };
}
