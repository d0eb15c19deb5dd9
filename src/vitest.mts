// The entry `jest-wiretap/vitest`. It is an ES module because Vitest cannot be required.
import * as vitest from 'vitest';
import type { WiretapMatchers } from './matchers/types.js';
import type { Suites, Vitest } from './runners/vitest/api.js';

/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-explicit-any -- merged declarations */
// With no type parameters, these fit every version. Vitest's own type for `toHaveProperty` takes all that ours does.
declare module 'vitest' {
  interface Assertion extends Omit<WiretapMatchers<void>, 'toHaveProperty'> {}
  interface AsymmetricMatchersContaining extends WiretapMatchers<any> {}
}
declare module './mocks/functions/fakeFunction.js' {
  interface MockTypes {
    vitest: vitest.Mock;
  }
}

const { setUpVitest } = require('./runners/vitest') as typeof import('./runners/vitest/index.js');

// In a variable, or Vite would look for it also in the versions that lack it.
const SUITE = 'vitest/suite';
const { TestRunner } = vitest;
const suites: unknown = TestRunner
  ? { getCurrentSuite: TestRunner.getCurrentSuite, getHooks: TestRunner.getSuiteHooks }
  : await import(/* @vite-ignore */ SUITE);

setUpVitest(vitest as unknown as Vitest, suites as Suites);
