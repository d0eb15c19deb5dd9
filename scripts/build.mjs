import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'esbuild';
import { licencesOf } from './licences.mjs';
import { buildSandboxEntries } from './sandboxBuild.mjs';
import { requiredParts } from './splitIntoParts.mjs';

const common = { bundle: true, platform: 'node', target: 'node20', format: 'cjs', logLevel: 'warning' };
const ownCode = { ...common, packages: 'external', external: ['./*.chunk.js'] };

/** Vitest's entries are ES modules. `prelude` gives them what our code expects of CommonJS. */
function buildEsModule(name, prelude, plugins) {
  return build({
    ...ownCode,
    entryPoints: [`src/${name}.mts`],
    outfile: `dist/${name}.mjs`,
    format: 'esm',
    banner: { js: ["import { createRequire } from 'node:module';", ...prelude].join('\n') },
    plugins,
  });
}

/** Each `*.chunk.ts` becomes a file of its own in `dist`, with a copy of all that it imports. */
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
  buildEsModule(
    'vitest',
    ["const require = createRequire(import.meta.url)('./core.js').load;"],
    [requiredParts],
  ),
  buildEsModule('vitest-reporter', [
    'const require = createRequire(import.meta.url);',
    "const __dirname = require('node:path').dirname(require.resolve('./core.js'));",
  ]),
  // esbuild makes a file executable when it starts with `#!`, as this source does.
  build({ ...ownCode, entryPoints: ['src/cli/main.ts'], outfile: 'dist/cli.js' }),
]);
