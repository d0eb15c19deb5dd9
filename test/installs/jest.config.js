// The wide install matrix. It fetches several versions of Jest and Node, so `npm test` leaves it out.
module.exports = { testMatch: ['<rootDir>/*.test.js'], transform: {}, testTimeout: 900_000, verbose: true };
