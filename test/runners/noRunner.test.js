const fs = require('node:fs');
const path = require('node:path');
const { createProject, root, run } = require('../support/project');

test('services work under node:test, which has no setup file', async () => {
  const args = ['--expose-gc', '--test-reporter=tap', require.resolve('./fixtures/noRunner')];
  const { code, output } = await run(process.execPath, args);
  expect({ code, output }).toEqual({ code: 0, output: expect.stringContaining('# pass 9\n# fail 0') });
});

describe('the manual', () => {
  const page = fs.readFileSync(path.join(root, 'docs/getting-started.md'), 'utf8');
  const files = Array.from(page.matchAll(/^```js\n\/\/ (\S+)\n(.*?)^```/gms), ([, name, code]) => [
    name,
    code,
  ]);
  const stockTest = `test('stock', async () => {
    expect(await (await fetch(process.env.STOCK_URL + '/stock/A-1')).json()).toEqual({ left: 3 });
    await fetch(process.env.STOCK_URL + '/typo');
  });`;
  let cwd;
  beforeAll(() => (cwd = createProject({ ...Object.fromEntries(files), 'a.test.js': stockTest })));

  test('shows a mockServer under node:test', async () => {
    const { code, output } = await run(process.execPath, ['--test-reporter=tap', 'stock.node.js'], { cwd });
    expect({ code, output }).toEqual({ code: 0, output: expect.stringContaining('# pass 1\n') });
  });

  test('shows one in globalSetup, which answers tests and fails the run for a stray request', async () => {
    const args = ['node_modules/jest/bin/jest.js', '-i', '-c', 'jest.e2e.config.js', '--transform={}'];
    const { code, output } = await run(process.execPath, args, { cwd });
    expect({ code, output }).toEqual({
      code: 1,
      output: expect.stringMatching(/Tests: +1 passed[^]*Unexpected request to .*: GET \/typo/),
    });
  });
});
