// The placeholders of XMLUnit for Java, such as `${xmlunit.isNumber}`.
import { messageOf, UsageError } from '../base/errors';
import { didYouMean } from '../base/nearestName';
import { print } from '../base/print';
import { Condition } from '../conditions/Condition';
import { trimSpace } from '../xml/whiteSpace';
import { datePatternTest, USUAL_DATE_PATTERNS } from './datePattern';
import { FINITE_NUMBER } from '../xml/textCheck';

type Test = (text: string) => boolean;

const KEYWORDS: Record<string, (argument: string) => [description: string, test: Test]> = {
  ignore: () => ['is anything', () => true],
  isNumber: () => ['is a number', (text) => FINITE_NUMBER.test(text)],
  isDateTime(pattern) {
    const tests = (pattern ? [pattern] : USUAL_DATE_PATTERNS).map(datePatternTest);
    return [`is a date or time${pattern && ` like ${pattern}`}`, (text) => tests.some((test) => test(text))];
  },
  matchesRegex(source) {
    const pattern = fromJavaRegex(source);
    return [`matches ${print(pattern)}`, (text) => pattern.test(text)];
  },
};

export function xmlunitCondition(placeholder: string): Condition {
  const [, keyword = '', argument = ''] = /xmlunit\.(\w+)\s*(?:\(([^]*)\)\s*)?\}$/.exec(placeholder) ?? [];
  if (!Object.hasOwn(KEYWORDS, keyword)) {
    const known = Object.keys(KEYWORDS);
    throw new UsageError(
      `Unknown placeholder ${print(placeholder, 80)}.${didYouMean(keyword, known)} The XMLUnit placeholders are ${known.join(', ')}.`,
    );
  }
  const [description, test] = KEYWORDS[keyword]!(argument.trim());
  return new Condition(
    () => description,
    (text) => ({ pass: test(trimSpace(text as string)), explain: () => '' }),
  );
}

const POSIX_CLASSES: Record<string, string | undefined> = {
  Lower: 'a-z',
  Upper: 'A-Z',
  Alpha: 'a-zA-Z',
  Digit: '0-9',
  Alnum: 'a-zA-Z0-9',
  XDigit: '0-9a-fA-F',
  Space: '\\s',
  Blank: ' \\t',
  Punct: '!-\\/:-@\\[-`\\{-~',
};

/** In Unicode mode, what JavaScript would read differently from Java is an error instead of a wrong match. */
function fromJavaRegex(java: string): RegExp {
  const [, flags = '', body = ''] = /^(?:\(\?([ims]+)\))?([^]*)$/.exec(java)!;
  const literal = (text: string): string =>
    text.replace(/[^a-zA-Z\d]/gu, (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`);
  let inClass = false;
  const source = body.replace(
    /\\Q([^]*?)(?:\\E|$)|\\p\{(\w+)\}|\\([^])|&&|[[\]]/gu,
    (token, ...groups: string[]) => {
      const [quoted, name, escaped] = groups;
      if (quoted !== undefined) return literal(quoted);
      const posix = name && POSIX_CLASSES[name];
      if (posix) return inClass ? posix : `[${posix}]`;
      if (escaped === 'A') return '(?<![^])';
      if (escaped === 'z' || escaped === 'Z') return '(?![^])';
      if (escaped !== undefined) return /[a-zA-Z\d]/.test(escaped) ? token : literal(escaped);
      if (inClass && (token === '[' || token === '&&')) throw unsupported(java, 'it nests character classes');
      if (token === ']' && !inClass) return '\\]';
      if (token === '[' || token === ']') inClass = token === '[';
      return token;
    },
  );
  if (source === '') throw unsupported(java, 'it is empty');
  try {
    return new RegExp(source, `${flags}u`);
  } catch (error) {
    throw unsupported(java, messageOf(error).replace(/^.*: /s, ''));
  }
}

function unsupported(java: string, why: string): UsageError {
  return new UsageError(`xmlunit.matchesRegex: cannot use the pattern ${print(java)}: ${why}.`);
}
