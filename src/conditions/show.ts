import { tagOf } from '../base/kinds';
import { print } from '../base/print';
import { isSecretName, MASK, maskByName } from '../masking';
import { entriesOf, hasEntries } from './entries';

/** An item of a Map or of Headers, as pretty-format writes it. A clipped string has no closing quote. */
const ENTRY = /\["([^"\\]+)", "(?:[^"\\]|\\.)*(?:"\]|$)/g;

/** `print`, without the values of secret keys: descriptions also reach Jest's own messages. */
export function show(value: unknown, limit?: number): string {
  if (typeof value !== 'object') return print(value, limit);
  // Jest prints Headers and their kin as `{}`.
  const printed = hasEntries(value)
    ? print(entriesOf(value), limit).replace('Map', tagOf(value))
    : print(value, limit);
  return maskByName(printed).replace(ENTRY, (entry, key: string) =>
    isSecretName(key) ? `["${key}", "${MASK}"]` : entry,
  );
}

/** A path with one more key, written so that `toHaveProperty` can read it. */
export function appendKey(path: string, key: unknown): string {
  if (typeof key !== 'string') return `${path}[${String(key)}]`;
  if (/^\d+$/.test(key)) return `${path}[${key}]`;
  if (!/^[\w$-]+$/.test(key)) return `${path}[${print(key)}]`;
  return path === '' ? key : `${path}.${key}`;
}

/** The advice for a string that should have been parsed, or nothing. */
export function jsonTextAdvice(value: unknown): string | undefined {
  if (!holdsJson(value)) return undefined;
  return 'That string holds JSON: it was never parsed, or it was encoded twice.';
}

function holdsJson(value: unknown): boolean {
  if (typeof value !== 'string' || !/^\s*["[{]/.test(value)) return false;
  try {
    const parsed: unknown = JSON.parse(value);
    return typeof parsed === 'object' || holdsJson(parsed);
  } catch {
    return false;
  }
}
