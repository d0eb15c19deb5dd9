// Masking by the rules of the running test. The code that finds secrets loads on first use.
import { fileState } from '../base/fileState';
import { loadOnce } from '../base/loadOnce';
import type { Masker } from './Masker';
import { isMasking, type Rules } from './rules';

/** What the lifecycle knows of the running test. */
export interface RunningTest {
  rules(): Rules;
  /** The secret values that its services have seen. */
  secrets(): Iterable<string>;
}

const chunk = loadOnce(() => require('./masking.chunk.js') as typeof import('./masking.chunk'));

const state = fileState<{ test: RunningTest }>('masking', () => ({
  test: { rules: () => ({}), secrets: () => [] },
}));

/** Until this is called, only the built-in names are secret. */
export function followTests(test: RunningTest): void {
  state().test = test;
}

/** A masker with rules of its own. It also knows the values that `earlier` learns. */
export function createMasker(rules: Rules, earlier?: Masker): Masker {
  return new (chunk().Masker)(rules.redact, isMasking(rules), earlier);
}

/** Whether the value of a header, query key, field, element or attribute of this name must not be shown. */
export function isSecretName(name: string): boolean {
  const rules = state().test.rules();
  return chunk().isSecretName(name, rules.redact) && isMasking(rules);
}

/** The last pass over a failure message. */
export function maskSecrets(text: string): string {
  const { test } = state();
  return createMasker(test.rules()).learn(test.secrets()).failure(text);
}

/** Leaves out the values that services have seen, so that the text does not depend on when it is made. */
export function maskByName(text: string): string {
  return createMasker(state().test.rules()).text(text);
}

/** For what will be stored, so it takes no notice of `mask: false`. It knows no value yet. */
export function createStorageMasker(): Masker {
  return createMasker({ redact: state().test.rules().redact, mask: true });
}

/** The secret values that the services of the running test have seen. */
export function secretsSeen(): Iterable<string> {
  return state().test.secrets();
}
