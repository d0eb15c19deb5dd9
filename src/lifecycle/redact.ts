import { fileState } from '../base/fileState';
import { mask, secretsOfMessage } from '../base/secrets/mask';
import { namesSecret, PASSWORD_ELEMENT, type Redact } from '../base/secrets/names';
import { SecretValues } from '../base/secrets/SecretValues';
import { configurationOf } from './config';
import { currentScope, lifecycle, type Scope } from './scope';

export { MASK } from '../base/secrets/names';

type SecretSource = () => Iterable<string>;

const NOTHING: Redact = [];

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
  return (
    name.slice(name.indexOf(':') + 1) === PASSWORD_ELEMENT || namesSecret(name, redactOf(currentScope()))
  );
}

/** The secret values in the URL, headers and body of a request or response, for a source to list. */
export function secretsOf(message: Parameters<typeof secretsOfMessage>[0]): string[] {
  return secretsOfMessage(message, redactOf(currentScope()));
}

/** Keeps what the sources list now for the rest of the test, because they are about to forget it. */
export function rememberSecrets(scope: Scope = currentScope()): void {
  for (const source of secretSources()) remember(scope, source);
}

function remember(scope: Scope, source: SecretSource): void {
  const keeper = scope.kind === 'test' ? scope : lifecycle().file;
  (keeper.secrets ??= []).push([...source()]);
}

/** The last pass over a failure message. */
export function maskSecrets(text: string): string {
  return maskerOf(currentScope())(text);
}

/** Masks any number of texts with what is secret in `scope` now. */
export function maskerOf(scope: Scope): (text: string) => string {
  const values = new SecretValues();
  const remembered = [...(scope.secrets ?? []), ...(lifecycle().file.secrets ?? [])];
  for (const list of [...remembered, ...[...secretSources()].map((source) => source())]) {
    for (const value of list) values.add(value);
  }
  const secrets = { redact: redactOf(scope), values };
  return (text) => mask(text, secrets);
}

function redactOf(scope: Scope): Redact {
  return configurationOf(scope).redact ?? NOTHING;
}
