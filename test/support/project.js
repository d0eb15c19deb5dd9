const { execFile } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const root = path.resolve(__dirname, '../..');
const folders = [];
/** Stops a command that has outlived its test. */
const fileEnd = new AbortController();

afterAll(() => fileEnd.abort());
afterAll(() => folders.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

/** A folder outside the checkout that holds `files` and is removed when the test file ends. */
function temporaryFolder(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'wiretap-test-')));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** A user's project with the built package in its node_modules, beside links to our own dependencies. */
function createProject(files, config = {}) {
  const jest = { setupFilesAfterEnv: ['jest-wiretap/setup'], transform: {}, ...config };
  const folder = temporaryFolder({ 'package.json': JSON.stringify({ jest }), ...files });
  const modules = path.join(folder, 'node_modules');
  for (const name of ['dist', 'package.json']) {
    fs.cpSync(path.join(root, name), path.join(modules, 'jest-wiretap', name), { recursive: true });
  }
  for (const name of fs.readdirSync(path.join(root, 'node_modules'))) {
    if (!name.startsWith('.'))
      fs.symlinkSync(path.join(root, 'node_modules', name), path.join(modules, name));
  }
  return folder;
}

/** Runs a command to its end and gives `{ code, stdout, stderr, output }`, whatever the exit code. */
function run(command, args, { cwd, env } = {}) {
  const options = {
    cwd,
    env: { ...process.env, JEST_WORKER_ID: undefined, FORCE_COLOR: '0', ...env },
    maxBuffer: 2 ** 28,
    signal: fileEnd.signal,
  };
  return new Promise((resolve) => {
    execFile(command, args, options, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr, output: stdout + stderr }),
    );
  });
}

/**
 * A real Jest run in a project. Beside what `run` gives: `results` (Jest's JSON), and `tests`, which maps each
 * full title to `{ status, message }`.
 */
async function runJestIn(folder, { args = [], env, node = process.execPath, command } = {}) {
  const outputFile = path.join(temporaryFolder(), 'results.json');
  const jest = command ?? [path.join(folder, 'node_modules/jest/bin/jest.js')];
  const outcome = await run(node, [...jest, '--json', '--outputFile', outputFile, ...args], {
    cwd: folder,
    env,
  });
  if (!fs.existsSync(outputFile)) throw new Error(`Jest wrote no results:\n${outcome.output}`);
  const results = JSON.parse(fs.readFileSync(outputFile, 'utf8'));
  const tests = results.testResults
    .flatMap((file) => file.assertionResults)
    .map((test) => [test.fullName, { status: test.status, message: test.failureMessages.join('\n') }]);
  return { ...outcome, folder, results, tests: Object.fromEntries(tests) };
}

function runJest(files, { config, ...options } = {}) {
  return runJestIn(createProject(files, config), options);
}

module.exports = { root, temporaryFolder, createProject, run, runJestIn, runJest };
