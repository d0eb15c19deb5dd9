import { XPathError } from '../errors';
import { RecentMap } from '../RecentMap';
import { xpathRegExp } from '../../xml/regex/toRegExp';

const compiled = new RecentMap<string, RegExp>(200);

/** A global RegExp. */
function toRegExp(pattern: string, flags: string): RegExp {
  if (/[^smixq]/.test(flags)) {
    throw new XPathError(
      'FORX0001',
      `"${flags}" are not regular-expression flags, which are s, m, i, x and q.`,
    );
  }
  const key = `${flags}/${pattern}`;
  try {
    return compiled.get(key) ?? compiled.set(key, xpathRegExp(pattern, flags));
  } catch (error) {
    const reason = (error as Error).message;
    throw new XPathError('FORX0002', `The regular expression "${pattern}" is not valid: ${reason}.`);
  }
}

export function consuming(pattern: string, flags: string): RegExp {
  const regExp = toRegExp(pattern, flags);
  if (''.search(regExp) < 0) return regExp;
  throw new XPathError('FORX0003', `The regular expression "${pattern}" matches the empty string.`);
}

export function matches(input: string | null, pattern: string, flags = ''): boolean {
  return (input ?? '').search(toRegExp(pattern, flags)) >= 0;
}

export function tokenize(input: string | null, pattern: string, flags = ''): string[] {
  const separator = consuming(pattern, flags);
  if (!input) return [];
  // Unlike `split`, this leaves out what the groups captured.
  const found = [...input.matchAll(separator)];
  const starts = [0, ...found.map((match) => match.index + match[0].length)];
  return starts.map((start, index) => input.slice(start, found[index]?.index));
}

export function replace(input: string | null, pattern: string, replacement: string, flags = ''): string {
  const regExp = consuming(pattern, flags);
  if (flags.includes('q')) return (input ?? '').replace(regExp, () => replacement);
  const reference = /\\([\\$])|\$(\d+)/g;
  if (/[\\$]/.test(replacement.replace(reference, ''))) {
    throw new XPathError('FORX0004', `In the replacement "${replacement}", write \\$ for $ and \\\\ for \\.`);
  }
  return (input ?? '').replace(regExp, (...match: unknown[]) => {
    const groups = match.slice(
      0,
      match.findIndex((part) => typeof part === 'number'),
    ) as (string | undefined)[];
    return replacement.replace(
      reference,
      (_, escaped?: string, digits?: string) => escaped ?? group(groups, digits!),
    );
  });
}

/** With fewer than 12 groups, `$12` is the first group and a "2". */
function group(groups: readonly (string | undefined)[], digits: string): string {
  const number = Number(digits);
  if (number < groups.length || number <= 9) return groups[number] ?? '';
  return group(groups, digits.slice(0, -1)) + digits.at(-1);
}
