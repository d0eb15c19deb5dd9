const Sequencer = require('@jest/test-sequencer').default;

/** A `testSequencer` for nested Jest runs: files run in the order of their names. */
module.exports = class extends Sequencer {
  sort(tests) {
    return tests.toSorted((a, b) => a.path.localeCompare(b.path));
  }
};
