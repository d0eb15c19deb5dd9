import { print } from '../base/print';
import { isSecretName, MASK } from '../lifecycle/redact';

// As pretty-format writes them. A clipped string has no closing quote.
const STRING = String.raw`"(?:[^"\\]|\\.)*(?:"|$)`;
const ENTRY = String.raw`"([^"\\\n]+)"(: | => )(?:(?:\w+ )?${STRING}|\[(?:\s*${STRING},?)+\s*\]?|-?\d[\w.]*)`;

/** Masks the values of secret keys in printed objects and Maps. */
export function maskEntries(printed: string): string {
  return printed.replace(new RegExp(ENTRY, 'g'), (entry, key: string, separator: string) =>
    isSecretName(key) ? `"${key}"${separator}${MASK}` : entry,
  );
}

/** `print`, without the values of secret keys. */
export function show(value: unknown, limit?: number): string {
  const printed = print(value, limit);
  return typeof value === 'object' ? maskEntries(printed) : printed;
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
