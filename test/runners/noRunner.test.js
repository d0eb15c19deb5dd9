const { run } = require('../support/project');

test('services work under node:test, which has no setup file', async () => {
  const args = ['--expose-gc', '--test-reporter=tap', require.resolve('./fixtures/noRunner')];
  const { code, output } = await run(process.execPath, args);
  expect({ code, output }).toEqual({ code: 0, output: expect.stringContaining('# pass 8\n# fail 0') });
});
