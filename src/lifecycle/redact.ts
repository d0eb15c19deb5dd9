import { fileState } from '../base/fileState';
import { loadOnce } from '../base/loadOnce';
import type { Secrets, secretsOfMessage } from '../masking/mask';
import type { Redact } from '../masking/names';
import type { SecretValues } from '../masking/SecretValues';
import { configurationOf } from './config';
import { currentScope, lifecycle, type Scope } from './scope';

export const masking = loadOnce(
  () => require('./masking.chunk.js') as typeof import('../masking/masking.chunk'),
);

type SecretSource = () => Iterable<string>;

const NOTHING: Redact = [];

const earlierTests = fileState('earlierSecrets', () => ({
  values: new (masking().SecretValues)(),
  unread: new Set<string>(),
}));

/** A test can close its service and fail afterwards, so a source is read once more as it is removed. */
class SecretSources extends Set<SecretSource> {
  override delete(source: SecretSource): boolean {
    const scope = currentScope();
    if (this.has(source) && !scope.cleaningUp) remember(scope, source);
    return super.delete(source);
  }
}

/** Functions that list the secret values seen so far. They run when a text is masked, and when a test ends. */
export const secretSources = fileState<Set<SecretSource>>('secretSources', () => new SecretSources());

/** Whether the value of a header, query key, field, element or attribute of this name must not be shown. */
export function isSecretName(name: string): boolean {
  const { namesSecret, PASSWORD_ELEMENT } = masking();
  return (
    name.slice(name.indexOf(':') + 1) === PASSWORD_ELEMENT || namesSecret(name, redactOf(currentScope()))
  );
}

/** The secret values in the URL, headers and body of a request or response, for a source to list. */
export function secretsOf(message: Parameters<typeof secretsOfMessage>[0]): string[] {
  return masking().secretsOfMessage(message, redactOf(currentScope()));
}

/** Keeps what the sources list now for the rest of the test, because they are about to forget it. */
export function rememberSecrets(scope: Scope = currentScope()): void {
  for (const source of secretSources()) remember(scope, source);
}

function remember(scope: Scope, source: SecretSource): void {
  const keeper = scope.kind === 'test' ? scope : lifecycle().file;
  for (const value of source()) (keeper.secrets ??= new Set()).add(value);
}

/** The last pass over a failure message. */
export function maskSecrets(text: string): string {
  return masking().mask(text, secretsIn(currentScope()));
}

/**
 * What to mask in the errors that Jest prints. It takes in the secrets of earlier tests, which `maskSecrets` must
 * not: its text can end up in a snapshot, and that may not depend on which tests ran before.
 */
export function secretsOfFailures(scope: Scope): Secrets {
  const { values, unread } = earlierTests();
  for (const value of unread) values.add(value);
  unread.clear();
  return secretsIn(scope, values);
}

/** Keeps the secrets of a test that has ended, unless they may be secret only by that test's own rules. */
export function passOnSecrets(test: Scope): void {
  if (!test.secrets || redactOf(test).length > redactOf(lifecycle().file).length) return;
  for (const value of test.secrets) earlierTests().unread.add(value);
}

function secretsIn(scope: Scope, inherited?: SecretValues): Secrets {
  const values = new (masking().SecretValues)(inherited);
  const listed = [...secretSources()].map((source) => source());
  for (const list of [scope.secrets ?? [], lifecycle().file.secrets ?? [], ...listed]) {
    for (const value of list) values.add(value);
  }
  return { redact: redactOf(scope), values };
}

function redactOf(scope: Scope): Redact {
  return configurationOf(scope).redact ?? NOTHING;
}
