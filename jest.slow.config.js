// The slow suite: tests that install packages or need other programs, which `npm test` leaves out.
module.exports = {
  ...require('./jest.config'),
  testMatch: ['<rootDir>/test/installs/*.test.js', '<rootDir>/test/**/*.slow.test.js'],
  testPathIgnorePatterns: ['/node_modules/', '/fixtures/'],
  testTimeout: 900_000,
};
