const { failureOf } = require('../support/failure');

/** The lines of a failure below its hint. */
function linesOf(assertion) {
  return failureOf(assertion).split('\n').slice(2);
}

module.exports = { linesOf };
