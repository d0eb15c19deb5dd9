// The runners that are installed here. test/installs/runners.test.js has every version and pool.
const { createProject } = require('../support/project');
const { JEST, VITEST, expectBehaviour, runBehaviour } = require('./behaviour');

let project, underJest;
beforeAll(async () => {
  project = createProject({});
  underJest = await runBehaviour(JEST, project);
});

test('under Jest', () => expectBehaviour(underJest));

test('under Vitest, where files share their globals, each test goes as under Jest', async () => {
  const settings = { pool: 'threads', isolate: false };
  expectBehaviour(await runBehaviour(VITEST, project, { settings }), underJest);
});
