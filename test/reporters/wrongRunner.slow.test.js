// Each runner ignores the methods that it does not know, so the other's reporter would silently write nothing.
const { createProject, run } = require('../support/project');

const TEST = { 'a.test.js': "test('passes', () => {});" };

test("Jest's reporter stops a Vitest run, and names the right one", async () => {
  const config = "export default { test: { globals: true, reporters: ['jest-wiretap/reporter'] } };";
  const cwd = createProject({ ...TEST, 'vitest.config.mjs': config });
  const { code, output } = await run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run'], { cwd });
  expect(output).toContain("Under Vitest, list 'jest-wiretap/vitest-reporter'.");
  expect(code).toBe(1);
});

test("Vitest's reporter stops a Jest run, and names the right one", async () => {
  const cwd = createProject(TEST, { reporters: ['jest-wiretap/vitest-reporter'] });
  const { code, output } = await run(process.execPath, ['node_modules/jest/bin/jest.js', '-i'], { cwd });
  expect(output).toContain("Under Jest, list 'jest-wiretap/reporter'.");
  expect(code).toBe(1);
});
