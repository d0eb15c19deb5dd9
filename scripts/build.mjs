import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'esbuild';
import { licencesOf } from './licences.mjs';

const common = { bundle: true, platform: 'node', target: 'node20', format: 'cjs', logLevel: 'warning' };
const ownCode = { ...common, packages: 'external', external: ['./*.chunk.js'] };

/** The entries that run inside a test file. They share one bundle, so Jest reads and compiles it once. */
const sandboxEntries = { index: './src/index', setup: './src/setup', matchers: './src/matchers/index' };

async function buildCore() {
  const contents = Object.entries(sandboxEntries)
    .map(([name, path]) => `exports.${name} = () => require('${path}');`)
    .join('\n');
  await build({ ...ownCode, stdin: { contents, resolveDir: '.' }, outfile: 'dist/core.js' });
}

/** Exports are spelled out so that ES modules can import them by name. */
async function buildEntry([name, path]) {
  const { metafile } = await build({
    ...ownCode,
    entryPoints: [path],
    format: 'esm',
    write: false,
    metafile: true,
  });
  const names = Object.values(metafile.outputs)[0].exports;
  const lines = [
    "'use strict';",
    "Object.defineProperty(exports, '__esModule', { value: true, enumerable: false });",
    `${names.length > 0 ? 'const entry = ' : ''}require('./core.js').${name}();`,
    ...names.map((exported) => `exports.${exported} = entry.${exported};`),
  ];
  writeFileSync(`dist/${name}.js`, lines.join('\n') + '\n');
}

/** Each `*.chunk.ts` becomes a file of its own in `dist`, for a worker or for loading on first use. */
async function buildChunk(path) {
  const outfile = `dist/${basename(path, '.ts')}.js`;
  if (basename(path) !== 'msw.chunk.ts') return build({ ...ownCode, entryPoints: [path], outfile });

  // msw has ESM-only dependencies that Jest cannot require, so it ships inside the chunk.
  const { metafile } = await build({ ...common, entryPoints: [path], outfile, metafile: true });
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licencesOf(Object.keys(metafile.inputs)));
}

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
const chunks = readdirSync('src', { recursive: true }).filter((path) => path.endsWith('.chunk.ts'));
await Promise.all([
  buildCore(),
  ...Object.entries(sandboxEntries).map(buildEntry),
  ...chunks.map((path) => buildChunk(`src/${path}`)),
  build({ ...ownCode, entryPoints: ['src/reporters/index.ts'], outfile: 'dist/reporter.js' }),
]);
