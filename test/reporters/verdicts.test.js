const { testVerdicts } = require('./verdicts');

testVerdicts(['-i']);
