const fs = require('node:fs');
const path = require('node:path');

/** Reference data lives beside the checkout. Without it, the tests that need it report themselves skipped. */
const sharedData = path.resolve(__dirname, '../../../shared/data');
const hasSharedData = fs.existsSync(sharedData);
const testWithSharedData = hasSharedData ? test : test.skip;

function readSharedCases(name) {
  const lines = fs.readFileSync(path.join(sharedData, name), 'utf8').trim().split('\n');
  return lines.map((line) => JSON.parse(line));
}

module.exports = { sharedData, hasSharedData, testWithSharedData, readSharedCases };
