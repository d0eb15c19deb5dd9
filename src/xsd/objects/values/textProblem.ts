import { NOT_XML_CHARACTER } from '../../../base/escapeXml';
import { didYouMean } from '../../../base/nearestName';
import { codePointName } from '../../../base/position';
import { print } from '../../../base/print';
import { listSome, plural } from '../../../base/text';
import { atomicTypes, isLexical } from '../../../xml/lexical';
import { xsdRegExp } from '../../../xml/regex/toRegExp';
import type { SimpleType } from '../../model/components';
import { wordsIn } from '../../model/definitions';
import { localNameOf } from '../../../xml/qname';
import { decimalOf } from './decimals';
import { compareValues } from './order';

const BOUNDS = [
  ['minInclusive', 'at least', (order: number) => order >= 0],
  ['minExclusive', 'more than', (order: number) => order > 0],
  ['maxInclusive', 'at most', (order: number) => order <= 0],
  ['maxExclusive', 'less than', (order: number) => order < 0],
] as const;

const regExps = new Map<string, RegExp>();

/** Why a text is no value of a type, as a phrase that follows the text. QNames are given as expanded names. */
export function textProblem(type: SimpleType, raw: string): string | undefined {
  const [illegal] = NOT_XML_CHARACTER.exec(raw) ?? [];
  if (illegal) return `has the character ${codePointName(illegal)}, which XML cannot hold`;
  const text = normalized(type, raw);
  return (
    formProblem(type, text) ??
    enumerationProblem(type, text) ??
    patternProblem(type, text) ??
    lengthProblem(type, text) ??
    rangeProblem(type, text) ??
    digitsProblem(type, text)
  );
}

export function normalized({ facets }: SimpleType, text: string): string {
  if (facets.whiteSpace === 'preserve') return text;
  return facets.whiteSpace === 'replace' ? text.replace(/[\t\r\n]/g, ' ') : wordsIn(text).join(' ');
}

/** The type that gives a valid text its meaning: for a union, the first member that takes it. */
export function memberFor(type: SimpleType, text: string): SimpleType {
  const member = type.members?.find((candidate) => !textProblem(candidate, text));
  return member ? memberFor(member, text) : type;
}

export function isSameValue(type: SimpleType, a: string, b: string): boolean {
  const member = memberFor(type, a);
  const [left, right] = [normalized(member, a), normalized(member, b)];
  if (member.builtIn === 'hexBinary') return left.toLowerCase() === right.toLowerCase();
  return left === right || (!formProblem(member, right) && compareValues(member, left, right) === 0);
}

function formProblem({ builtIn, item, members, facets }: SimpleType, text: string): string | undefined {
  if (item) {
    const wrong = wordsIn(text).find((word) => textProblem(item, word));
    return wrong && `has an item that ${textProblem(item, wrong)}`;
  }
  if (members) {
    const problems = members.map((member) => textProblem(member, text));
    return problems.every(Boolean) ? `fits no member of its union: it ${problems.join('; it ')}` : undefined;
  }
  if (builtIn === 'QName') {
    return isLexical('NCName', localNameOf(text))
      ? undefined
      : `is not a QName with a known prefix. Write it as 'Q{uri}local'`;
  }
  if (builtIn === 'anyURI' && /%(?![\dA-Fa-f]{2})|#.*#/.test(text)) return 'is not a valid xs:anyURI';
  // An enumeration says more about what would do.
  if (atomicTypes().get(builtIn)?.accepts(text) !== false) return undefined;
  return facets.enumeration ? notListed(facets.enumeration, text) : `is not a valid xs:${builtIn}`;
}

function enumerationProblem(type: SimpleType, text: string): string | undefined {
  const { enumeration } = type.facets;
  if (!enumeration || enumeration.includes(text)) return undefined;
  return enumeration.some((value) => isSameValue(type, text, value))
    ? undefined
    : notListed(enumeration, text);
}

function notListed(values: readonly string[], text: string): string {
  const list = listSome(values, 40, (value) => print(value)).replaceAll('\n', ', ');
  return `is not one of ${list}.${didYouMean(text, values)}`;
}

function patternProblem({ facets, builtIn }: SimpleType, text: string): string | undefined {
  // The prefix of a QName is not known yet.
  if (builtIn === 'QName') return undefined;
  const broken = facets.patterns.find((pattern) => {
    if (!regExps.has(pattern)) regExps.set(pattern, xsdRegExp(pattern));
    return !regExps.get(pattern)!.test(text);
  });
  return broken === undefined ? undefined : `does not match the pattern ${broken}`;
}

function lengthProblem(type: SimpleType, text: string): string | undefined {
  const { minLength = 0, maxLength = Infinity } = type.facets;
  if ((minLength === 0 && maxLength === Infinity) || type.builtIn === 'QName') return undefined;
  const encoding = encodingOf(type);
  const [length, unit] = type.item
    ? [wordsIn(text).length, 'item']
    : encoding
      ? [Buffer.from(text, encoding).length, 'byte']
      : [[...text].length, 'character'];
  if (length >= minLength && length <= maxLength) return undefined;
  const bound = minLength === maxLength ? 'exactly' : length < minLength ? 'at least' : 'at most';
  return `has ${plural(length, unit)}, and must have ${bound} ${length < minLength ? minLength : maxLength}`;
}

/** How a binary type writes its bytes. */
export function encodingOf({ builtIn }: SimpleType): 'base64' | 'hex' | undefined {
  if (builtIn === 'base64Binary') return 'base64';
  return builtIn === 'hexBinary' ? 'hex' : undefined;
}

function rangeProblem(type: SimpleType, text: string): string | undefined {
  for (const [facet, words, holds] of BOUNDS) {
    const bound = type.facets[facet];
    if (bound !== undefined && !holds(compareValues(type, text, bound))) return `must be ${words} ${bound}`;
  }
  return undefined;
}

function digitsProblem({ facets }: SimpleType, text: string): string | undefined {
  const { totalDigits = Infinity, fractionDigits = Infinity } = facets;
  if (totalDigits === Infinity && fractionDigits === Infinity) return undefined;
  const [whole = '', fraction = ''] = decimalOf(text).abs().toFixed().replace(/^0/, '').split('.');
  if (fraction.length > fractionDigits)
    return `must have at most ${plural(fractionDigits, 'digit')} after the point`;
  return whole.length + fraction.length > totalDigits
    ? `must have at most ${plural(totalDigits, 'digit')}`
    : undefined;
}
