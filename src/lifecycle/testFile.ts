import { loadNow } from '../base/loadOnce';

/** The path of the running test file. Jest answers this `require` itself, also with `injectGlobals: false`. */
export function testFilePath(): string | undefined {
  const { expect } = loadNow(() => require('@jest/globals') as typeof import('@jest/globals'));
  return expect.getState().testPath;
}
