// A seeded sweep runs its first cases in `npm test`, and all of them when a slow test file loads it.
const isWhole = expect.getState().testPath.endsWith('.slow.test.js');

/** A number of cases, or of hits among them, for this run. */
const swept = (count) => (isWhole ? count : Math.ceil(count / 10));

module.exports = { swept };
