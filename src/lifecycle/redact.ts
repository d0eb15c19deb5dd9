import { fileState } from '../base/fileState';
import { configurationOf } from './config';

export const MASK = '***';

const SECRET_NAME = /^((proxy-)?authorization|(set-)?cookie|(.+[-_])?api[-_]?key)$/i;

/** Functions that list the secret values seen so far. They run only when a text is masked. */
export const secretSources = fileState('secretSources', () => new Set<() => Iterable<string>>());

/** Whether the value of a header, query key, field, element or attribute of this name must not be shown. */
export function isSecretName(name: string): boolean {
  const lowerCase = name.toLowerCase();
  const { redact = [] } = configurationOf();
  return (
    SECRET_NAME.test(name) ||
    redact.some((rule) => typeof rule === 'string' && rule.toLowerCase() === lowerCase)
  );
}

/** The last pass over a failure message or report text. */
export function maskSecrets(text: string): string {
  let masked = text;
  for (const source of secretSources())
    for (const secret of source()) masked = masked.replaceAll(secret, MASK);
  return masked;
}
