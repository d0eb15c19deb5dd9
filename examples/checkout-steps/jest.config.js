// npx jest --config examples/checkout-steps/jest.config.js
// Put ROUNDING_BUG=1 before it to see how a failure is reported.
module.exports = {
  rootDir: '../..',
  roots: ['examples/checkout-steps'],
  setupFilesAfterEnv: ['jest-wiretap/setup'],
  reporters: ['default', ['jest-wiretap/reporter', { steps: 'all', html: 'coverage/report.html' }]],
};
