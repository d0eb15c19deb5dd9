import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'esbuild';
import { licencesOf } from './licences.mjs';
import { buildSandboxEntries } from './sandboxBuild.mjs';
import { lazyMatchers } from './splitIntoParts.mjs';

const common = { bundle: true, platform: 'node', target: 'node20', format: 'cjs', logLevel: 'warning' };
const ownCode = { ...common, packages: 'external', external: ['./*.chunk.js'], plugins: [lazyMatchers] };

/** What CommonJS gives a module, for code that also runs in an ES module. */
const COMMON_JS = `import { createRequire } from 'node:module';
const require = createRequire(import.meta.url);
const __dirname = require('node:path').dirname(require('node:url').fileURLToPath(import.meta.url));`;

/** Each `*.chunk.ts` becomes a file of its own in `dist`, for a worker or for loading on first use. */
async function buildChunk(path) {
  const outfile = `dist/${basename(path, '.ts')}.js`;
  if (basename(path) !== 'msw.chunk.ts') return build({ ...ownCode, entryPoints: [path], outfile });

  // Bundled: it loads faster, needs no Jest transform, and cannot clash with the version of a user's own msw.
  const { metafile } = await build({
    ...common,
    entryPoints: [path],
    outfile,
    metafile: true,
    minify: true,
    lineLimit: 200,
  });
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licencesOf(Object.keys(metafile.inputs)));
}

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
const chunks = readdirSync('src', { recursive: true }).filter((path) => path.endsWith('.chunk.ts'));
await Promise.all([
  buildSandboxEntries(ownCode),
  ...chunks.map((path) => buildChunk(`src/${path}`)),
  build({ ...ownCode, entryPoints: ['src/runners/jest/reporter/index.ts'], outfile: 'dist/reporter.js' }),
  build({
    ...ownCode,
    entryPoints: ['src/vitest.mts', 'src/vitest-reporter.mts'],
    format: 'esm',
    banner: { js: COMMON_JS },
    outdir: 'dist',
    outExtension: { '.js': '.mjs' },
  }),
  // esbuild makes a file executable when it starts with `#!`, as this source does.
  existsSync('src/cli/main.ts') &&
    build({ ...ownCode, entryPoints: ['src/cli/main.ts'], outfile: 'dist/cli.js' }),
]);
