// Tests and examples import the built package by its own name, as a user's would.
module.exports = {
  setupFilesAfterEnv: ['jest-wiretap/setup'],
  testMatch: ['<rootDir>/{test,examples}/**/*.test.js'],
  testPathIgnorePatterns: ['/node_modules/', '/fixtures/', '/test/installs/', '\\.slow\\.test\\.js$'],
  transform: {},
  // Jest's default leaves one core idle, which on two cores doubles the time.
  maxWorkers: '100%',
  // Many tests start a Jest run of their own.
  testTimeout: 120_000,
};
