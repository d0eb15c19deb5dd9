const Reporter = require('jest-wiretap/reporter').default;
const { usageError } = require('../support/failure');

test.each([
  [{ htlm: 'a' }, 'unknown option "htlm". Did you mean "html"?'],
  [{ steps: true }, `"steps" must be one of 'failed', 'all', 'none', but it is true.`],
  [{ html: true }, '"html" must be the path of a file, but it is true.'],
  [{ json: '' }, '"json" must be the path of a file'],
  [{ json: 'a', junit: './a' }, '"json" and "junit" both name'],
])('%j is refused', (options, message) => {
  expect(() => new Reporter({ rootDir: __dirname }, options)).toThrow(usageError(message));
});
