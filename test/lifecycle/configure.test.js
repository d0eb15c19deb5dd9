const { configure } = require('jest-wiretap');
const { usageError } = require('../support/failure');

test('configure refuses an unknown option and names the nearest', () => {
  expect(() => configure({ namespace: {} })).toThrow(usageError('Did you mean "namespaces"?'));
});

test.each(['strict', 'mask'])('%s must be a boolean', (name) => {
  expect(() => configure({ [name]: 'false' })).toThrow(usageError(new RegExp(`"${name}" must be .*'?false`)));
});
