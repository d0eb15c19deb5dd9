import { isSubjectError, UsageError } from '../../base/errors';
import type { Condition } from '../../conditions/Condition';
import type { Document, Element } from '../dom';
import { parseXml, readXmlNode } from '../read';
import { isBlank } from '../whiteSpace';
import { joinParts, partsOf } from '../XmlTemplate';
import type { ValuePattern } from './valuePattern';
import { isXmlunitIgnore, XMLUNIT_PLACEHOLDER, XMLUNIT_START, xmlunitCondition } from './xmlunit';

export interface ExpectedXml {
  readonly node: Document | Element;
  /** What a text or attribute value of the node stands for: itself, other text, or a pattern. */
  readonly read: (value: string) => string | ValuePattern;
}

// A template's placeholders pass through the parser as numbers between two of Unicode's noncharacters.
const OPEN = '\ufdd0';
const CLOSE = '\ufdd1';
const PLACEHOLDER = new RegExp(`(${OPEN}\\d+${CLOSE}|${XMLUNIT_PLACEHOLDER})`);

/** Bad expected XML is never the subject's fault, so it is a plain usage error. */
export function readExpected(owner: string, source: unknown): ExpectedXml {
  const values: (string | Condition)[] = [];
  const standIn = (value: string | Condition): string => `${OPEN}${values.push(value) - 1}${CLOSE}`;
  try {
    const parts = partsOf(source);
    if (!parts) return { node: readXmlNode(source), read: valueReader(values) };
    const markup = joinParts(parts, (part) => {
      if ('placeholder' in part) return standIn(part.placeholder);
      // Interpolated text stays text, also where it looks like a placeholder.
      return XMLUNIT_START.test(part.text) || part.text.includes(OPEN) ? standIn(part.text) : part.markup;
    });
    return { node: parseXml(markup), read: valueReader(values) };
  } catch (error) {
    if (!isSubjectError(error)) throw error;
    const message = error.message.replace(new RegExp(`${OPEN}(\\d+)${CLOSE}`, 'g'), '{$1}');
    throw new UsageError(`${owner}: cannot read the expected XML. ${message}`);
  }
}

function valueReader(values: readonly (string | Condition)[]): ExpectedXml['read'] {
  const xmlunit = new Map<string, Condition>();
  const meaningOf = (token: string): string | Condition => {
    if (token.startsWith(OPEN)) return values[Number(token.slice(1, -1))] ?? token;
    if (!xmlunit.has(token)) xmlunit.set(token, xmlunitCondition(token));
    return xmlunit.get(token)!;
  };
  return (value) => {
    if (!value.includes(OPEN) && !value.includes('${')) return value;
    const pieces = value.split(PLACEHOLDER);
    const segments: (string | Condition)[] = [];
    pieces.forEach((piece, index) => {
      const segment = index % 2 === 0 ? piece : meaningOf(piece);
      const last = segments.at(-1);
      if (typeof segment === 'string' && typeof last === 'string')
        segments[segments.length - 1] = last + segment;
      else if (segment !== '') segments.push(segment);
    });
    const placeholders = segments.filter((segment) => typeof segment !== 'string');
    if (placeholders.length === 0) return segments.join('');
    // White space around a placeholder that stands alone is the layout of the fixture.
    const standsAlone = pieces.length === 3 && isBlank(pieces[0]! + pieces[2]!);
    return {
      segments: standsAlone ? placeholders : segments,
      optional: standsAlone && isXmlunitIgnore(pieces[1]!),
    };
  };
}
