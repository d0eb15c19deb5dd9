const { stripVTControlCharacters } = require('node:util');

/** The message, without colours, of what `assertion` throws. For an async assertion, a promise of it. */
function failureOf(assertion) {
  const plain = (error) => stripVTControlCharacters(error.message);
  const passed = () => {
    throw new Error('Expected a failure, but nothing was thrown.');
  };
  let result;
  try {
    result = assertion();
  } catch (error) {
    return plain(error);
  }
  return typeof result?.then === 'function' ? result.then(passed, plain) : passed();
}

/** For `toThrow`: a usage error whose message holds the text or matches the RegExp. */
function usageError(text) {
  const message = typeof text === 'string' ? expect.stringContaining(text) : expect.stringMatching(text);
  return expect.objectContaining({ name: 'UsageError', message });
}

module.exports = { failureOf, usageError };
