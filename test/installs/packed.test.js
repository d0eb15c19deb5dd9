const fs = require('node:fs');
const path = require('node:path');
const { devDependencies } = require('../../package.json');
const { install, example, pack } = require('../support/install');
const { runJestIn } = require('../support/project');

test('the packed package runs the main example in a default Jest project', async () => {
  const folder = await install([await pack(), 'jest@30', `soap@${devDependencies.soap}`], {
    ...example('invoicing-soap'),
    'jest.config.js': "module.exports = { setupFilesAfterEnv: ['jest-wiretap/setup'] };",
  });
  const { code, output } = await runJestIn(folder);
  expect({ code, output }).toEqual({ code: 0, output: expect.stringContaining('2 passed, 2 total') });
  expect(fs.existsSync(path.join(folder, 'node_modules/msw'))).toBe(false);
  const licences = fs.readFileSync(
    path.join(folder, 'node_modules/jest-wiretap/dist/THIRD-PARTY-LICENSES.txt'),
    'utf8',
  );
  expect(licences).toMatch(/@mswjs\/interceptors[^]*MIT/);
});
