export const UNSUPPORTED =
  "jest-wiretap's setup file cannot follow the tests here. It needs Jest 29.7 or later with its default runner, " +
  "jest-circus, and belongs in 'setupFilesAfterEnv'. For Vitest, write setupFiles: ['jest-wiretap/vitest'].\n" +
  "The matchers also work alone: expect.extend(require('jest-wiretap/matchers')).";
