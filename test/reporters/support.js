const fs = require('node:fs');
const path = require('node:path');
const { createProject, runJestIn, temporaryFolder } = require('../support/project');

const OUTPUTS = { json: 'out/report.json', junit: 'out/junit.xml', html: 'out/report.html' };
const IMPORTS =
  "const { configure, log, mockServer, mockService, reply, step, withLogContext } = require('jest-wiretap');\n";

const fixture = (name) => fs.readFileSync(path.join(__dirname, 'fixtures', name), 'utf8');

/** A project with the reporter. A file's content is `{ fixture }`, or test code that has our names in scope. */
function reportingProject(files, { options = OUTPUTS, config } = {}) {
  const sources = Object.entries(files).map(([name, code]) => [
    name,
    code.fixture ? fixture(code.fixture) : IMPORTS + code,
  ]);
  const reporters = ['default', ['jest-wiretap/reporter', options]];
  return createProject(Object.fromEntries(sources), { reporters, ...config });
}

/** An environment with a temporary folder of its own, and a list of what is left there beside Jest's cache. */
function privateTmp() {
  const TMPDIR = temporaryFolder();
  return {
    env: { TMPDIR },
    leftovers: () => fs.readdirSync(TMPDIR).filter((name) => !/^jest(_\w+)?$/.test(name)),
  };
}

function outputsIn(folder) {
  const read = (name) =>
    fs.existsSync(path.join(folder, name)) && fs.readFileSync(path.join(folder, name), 'utf8');
  const [json, junit, html] = [OUTPUTS.json, OUTPUTS.junit, OUTPUTS.html].map(read);
  return { json, junit, html, report: json && JSON.parse(json) };
}

/** Beside what `runJestIn` gives: the text of each output, the parsed `report`, and the `leftovers`. */
async function runReporterIn(folder, { args = ['-i'], env } = {}) {
  const tmp = privateTmp();
  const run = await runJestIn(folder, { args, env: { ...tmp.env, ...env } });
  return { ...run, ...outputsIn(folder), leftovers: tmp.leftovers() };
}

const runReporter = (files, options) => runReporterIn(reportingProject(files, options), options);

/** Steps as `['title status', ...children]`. */
const outline = ({ steps }) => steps.map((step) => [`${step.title} ${step.status}`, ...outline(step)]);

const testNamed = (report, title) => report.tests.find((test) => test.title === title);

/** The console output with each duration as `T`. */
const timeless = (text) => text.replace(/<?\d[\d.]* m?s\]/g, 'T]');

module.exports = {
  OUTPUTS,
  fixture,
  reportingProject,
  privateTmp,
  outputsIn,
  runReporterIn,
  runReporter,
  outline,
  testNamed,
  timeless,
};
