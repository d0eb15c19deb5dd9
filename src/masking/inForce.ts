// Masking by the rules of the running test. The code that finds secrets loads on first use.
import { fileState } from '../base/fileState';
import { loadOnce } from '../base/loadOnce';
import type { Masker } from './Masker';
import type { HttpMessage } from './messages';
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

/** For a message that will be stored, so it takes no notice of `mask: false`. The body stays well-formed. */
export function maskMessage<Message extends HttpMessage>(message: Message): Message {
  const { test } = state();
  const masker = createMasker({ redact: test.rules().redact, mask: true });
  return masker.learn(test.secrets()).learn(masker.secretsOf(message)).message(message);
}
