import { COLOUR_CODE, stripColours } from '../base/colourCodes';
import { mayBeName, standsAsName } from './lookalikes';
import { findNames, findPatterns, MASK, type Redact, type Span } from './names';
import type { SecretValues } from './SecretValues';
import { findByStructure } from './structure';

export interface Secrets {
  readonly redact: Redact;
  readonly values: SecretValues;
}

/** Masks secrets by their surroundings, by the user's patterns and by value. Other text stays as it is. */
export function mask(text: string, secrets: Secrets): string {
  // Jest colours the differing part of a string, which can put colour codes in the middle of a secret.
  const plain = stripColours(text);
  return replace(text, plain, findSecrets(plain, secrets));
}

/** For text that is prose, such as the title of a test, where `Cookie: is sent` holds no secret. */
export function maskKnown(text: string, secrets: Secrets): string {
  const plain = stripColours(text);
  return replace(text, plain, findKnown(plain, secrets));
}

/** For source code. A secret that spans lines leaves as many. */
export function maskLines(text: string, secrets: Secrets): string {
  const spans = merge([...findSecrets(text, secrets), ...expectedSecrets(text, secrets.redact)]).map(
    ([start, end]): Span => [start, end, text.slice(start, end).replace(/.+/g, MASK)],
  );
  return replace(text, text, spans);
}

/** The strings that follow the name of a secret in an assertion: `expect(headers.cookie).toBe('…')`. */
function expectedSecrets(code: string, redact: Redact): Span[] {
  return [...code.matchAll(/^.*\.to[A-Z]\w*\(.*$/gm)].flatMap(({ index, 0: line }) => {
    const names = findNames(line, redact);
    return [...line.matchAll(/(["'`])(?:\\.|(?!\1).)*\1/g)]
      .map((string): Span => [string.index + 1, string.index + string[0].length - 1])
      .filter(
        ([start, end]) => names[0] && start > names[0][1] && !names.some(([at]) => at >= start && at < end),
      )
      .map(([start, end]): Span => [index + start, index + end]);
  });
}

/** The name of a field or header, which may itself be a token. */
export function maskName(name: string, secrets: Secrets): string {
  const spans = findKnown(name, secrets);
  return replace(
    name,
    name,
    spans.filter(([start, end]) => !mayBeName(name.slice(start, end), secrets.redact)),
  );
}

/** In order, and with none overlapping. */
export function findSecrets(text: string, secrets: Secrets): Span[] {
  return merge([...findByStructure(text, secrets.redact), ...findKnown(text, secrets)]);
}

function findKnown(text: string, { redact, values }: Secrets): Span[] {
  const spans = [...findPatterns(text, redact), ...values.findIn(text)].filter(
    (span) => !(mayBeName(text.slice(span[0], span[1]), redact) && standsAsName(text, span)),
  );
  if (spans.length === 0 || !text.includes('    at ')) return spans;
  // A password can be a word of a file's name, and Jest needs the frames whole to show the failing line.
  const frames = [...text.matchAll(/^ {4,}at .*:\d+:\d+\)?$/gm)];
  return spans.filter(
    ([start, end]) => !frames.some(({ index, 0: line }) => start >= index && end <= index + line.length),
  );
}

/** Replaces spans of `plain` in `text`, which is the same but for colour codes. The codes stay. */
export function replace(text: string, plain: string, spans: Span[]): string {
  if (spans.length === 0) return text;
  const codes = text.length === plain.length ? [] : [...text.matchAll(COLOUR_CODE)];
  let passedCodes = 0;
  let shift = 0;
  const positionInText = (index: number): number => {
    for (let code = codes[passedCodes]; code && code.index < index + shift; code = codes[++passedCodes]) {
      shift += code[0].length;
    }
    return index + shift;
  };

  let masked = '';
  let copiedUpTo = 0;
  for (const [start, end, replacement = MASK] of merge(spans)) {
    const [from, to] = [positionInText(start), positionInText(end)];
    masked +=
      text.slice(copiedUpTo, from) + replacement + (text.slice(from, to).match(COLOUR_CODE)?.join('') ?? '');
    copiedUpTo = to;
  }
  return masked + text.slice(copiedUpTo);
}

function merge(spans: Span[]): Span[] {
  const merged: Span[] = [];
  for (const span of spans.filter(([start, end]) => end > start).sort((a, b) => a[0] - b[0] || b[1] - a[1])) {
    const last = merged.at(-1);
    if (!last || span[0] > last[1]) merged.push(span);
    else if (span[1] > last[1]) merged[merged.length - 1] = [last[0], span[1]];
  }
  return merged;
}
