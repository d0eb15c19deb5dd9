import { readdirSync, readFileSync } from 'node:fs';
import { basename, relative, resolve, sep } from 'node:path';
import { build, transform } from 'esbuild';

export const partOf = (area) => `./part-${area.replace(/^src\//, '').replaceAll('/', '-')}.js`;

/** The setup file registers the lazy functions of `matchers.js`, and not the matchers themselves. */
const lazyMatchers = {
  name: 'lazy matchers',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\.\.\/matchers$/ }, ({ importer }) =>
      basename(importer) === 'setUp.ts' ? { path: './matchers.js', external: true } : undefined,
    ),
};

/** `require('./x') as …` of one of our own modules loads it on first use. A chunk is built apart. */
const OWN_MODULE = /^\.(?!.*\.js$)/;

function requiredAreas() {
  const sources = readdirSync('src', { recursive: true }).filter((path) => /\.m?ts$/.test(path));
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

export const requiredParts = {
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
 * By `./file name`: its code and the names that it exports.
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
    plugins: [lazyMatchers, requiredParts],
  });
  const parts = outputFiles.map(async ({ path, text }) => {
    const { exports } = metafile.outputs[`dist/${basename(path)}`];
    const { code } = await transform(text, { format: 'cjs', target: options.target });
    return [`./${basename(path)}`, { code, exports }];
  });
  return new Map(await Promise.all(parts));
}
