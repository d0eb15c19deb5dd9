const fs = require('node:fs');
const path = require('node:path');
const { createProject, root, run } = require('../support/project');

const usage = fs.readFileSync(path.join(__dirname, 'fixtures/usage.ts'), 'utf8');
const tsc = (cwd, ...args) =>
  run(process.execPath, [require.resolve('typescript/lib/tsc'), ...args], { cwd });
const tsconfig = (file, types) =>
  JSON.stringify({
    files: [file],
    compilerOptions: { strict: true, noEmit: true, module: 'node16', target: 'es2022', types },
  });

let project;
beforeAll(async () => {
  project = createProject({
    'globals.ts': `import { expect, jest } from '@jest/globals';\n${usage}`,
    'globals.json': tsconfig('globals.ts', ['node']),
    'ambient.ts': usage,
    'ambient.json': tsconfig('ambient.ts', ['node', 'jest', 'jest-extended']),
  });
  // `npm run bundle` leaves the declarations out.
  const types = path.join(project, 'node_modules/jest-wiretap/dist/types');
  if (!fs.existsSync(types)) await tsc(root, '--outDir', types);
});

test.each([
  ['@jest/globals', 'globals.json'],
  ['@types/jest and jest-extended', 'ambient.json'],
])('the declarations accept use and refuse misuse with %s', async (_, config) => {
  const { code, output } = await tsc(project, '-p', config);
  expect({ code, output }).toEqual({ code: 0, output: '' });
});

test('every matcher is declared, with an example', () => {
  const folder = path.join(project, 'node_modules/jest-wiretap/dist/types/matchers');
  const declarations = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('types.d.ts'))
    .map((name) => fs.readFileSync(path.join(folder, name), 'utf8'));
  const documented = declarations.flatMap((text) =>
    [...text.matchAll(/@example(?:(?!\*\/).)+\*\/\s*(\w+)/gs)].map(([, name]) => name),
  );
  expect(Object.keys(require('jest-wiretap/matchers')).filter((name) => !documented.includes(name))).toEqual(
    [],
  );
});
