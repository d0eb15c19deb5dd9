const { configure } = require('jest-wiretap');
const { usageError } = require('../support/failure');

test('configure refuses an unknown option and names the nearest', () => {
  expect(() => configure({ namespace: {} })).toThrow(usageError('Did you mean "namespaces"?'));
});
