const fs = require('node:fs');
const path = require('node:path');
const { runJest } = require('../../../support/project');

/** A real Jest run of files from the fixtures folder, in band and in the order given. */
function runFixture(names, { args = [], config, otherFiles } = {}) {
  const read = (name) => fs.readFileSync(path.join(__dirname, '../fixtures', `${name}.js`));
  const files = Object.fromEntries(
    [names].flat().map((name, index) => [`${index + 10}-${name}.test.js`, read(name)]),
  );
  const inOrder = fs.readFileSync(require.resolve('../../../support/inOrder'));
  return runJest(
    { ...files, ...otherFiles, 'inOrder.js': inOrder },
    {
      args: ['--runInBand', ...args],
      config: { testSequencer: './inOrder.js', testTimeout: 30_000, ...config },
    },
  );
}

/** The tests whose outcome is not the one that their title announces: `… fails: <part of the message>`, else a pass. */
function surprises({ tests, output }) {
  if (Object.keys(tests).length === 0) throw new Error(`No test ran:\n${output}`);
  return Object.entries(tests).filter(([title, { status, message }]) => {
    const announced = title.split(' fails: ')[1];
    return announced ? status !== 'failed' || !message.includes(announced) : status !== 'passed';
  });
}

module.exports = { runFixture, surprises };
