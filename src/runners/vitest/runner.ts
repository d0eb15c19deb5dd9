import type { Runner } from '../../lifecycle/runner';
import { vitestExpect } from './expect';

export const vitestRunner: Runner = {
  ...vitestExpect,
  name: 'Vitest',
  helper: 'vi',
  setUpLine: "setupFiles: ['jest-wiretap/vitest'] // inside test: { … }",
  isStrict: true,
  testFile: () => (Reflect.get(globalThis, '__vitest_worker__') as { filepath?: string }).filepath,
};
