const { testVerdicts } = require('./verdicts');

describe.each([
  ['with workers', ['-w2', '--no-cache']],
  ['with worker threads', ['-w2', '--no-cache', '--workerThreads']],
  ['in random order', ['-i', '--randomize', '--seed=3']],
])('%s', (_, args) => testVerdicts(args));
