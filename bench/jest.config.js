module.exports = {
  rootDir: '..',
  setupFilesAfterEnv: ['jest-wiretap/setup'],
  testMatch: ['<rootDir>/bench/*.bench.js'],
  transform: {},
  testTimeout: 900_000,
};
