import { loadNow } from '../../base/loadOnce';
import type { Runner } from '../../lifecycle/runner';
import { jestExpect } from './expect';

/** Jest answers this `require` itself, also with `injectGlobals: false`. */
export function jestGlobals(): typeof import('@jest/globals') {
  return loadNow(() => require('@jest/globals') as typeof import('@jest/globals'));
}

export const jestRunner: Runner = {
  ...jestExpect,
  name: 'Jest',
  helper: 'jest',
  setUpLine: "setupFilesAfterEnv: ['jest-wiretap/setup'] // in a new project, 'jest-wiretap/strict'",
  isStrict: false,
  testFile: () => jestGlobals().expect.getState().testPath,
};
