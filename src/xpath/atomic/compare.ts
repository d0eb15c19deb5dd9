import { isLexical } from '../../xml/lexical';
import { fail } from '../errors';
import {
  describeType,
  isNumeric,
  isTextual,
  primitiveOf,
  typeOf,
  type Item,
  type QName,
} from '../items/Item';
import { FN } from '../namespaces';
import { isOrderedDuration, lengthOf } from './arithmetic';
import { bytesOf, cast, textOfAtomic } from './cast';
import { commonType, decimalOf, isLong, numberText, promoted } from './numbers';
import { durationOf } from './durations';
import { instantOf, isMomentType } from './time';

export const CODE_POINTS = `${FN}/collation/codepoint`;

export function checkCollation(uri: string | null | undefined): void {
  if ((uri ?? CODE_POINTS) !== CODE_POINTS) fail('FOCH0002', 'Only the code point collation is supported.');
}

export function compareTexts(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return Math.sign((a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1));
}

/** Values can be equal only within a family. */
function familyOf(item: Item): string {
  return isNumeric(item) ? 'number' : isTextual(item) ? 'string' : primitiveOf(item);
}

export function isNotANumber({ value }: Item): boolean {
  return value !== value;
}

function compareNumbers(a: Item, b: Item): number {
  const common = commonType([a, b]);
  if (common === 'decimal' && (isLong(a) || isLong(b))) return decimalOf(a).cmp(decimalOf(b));
  const type = common === 'float' ? common : 'double';
  const [x, y] = [promoted(a, type), promoted(b, type)];
  return x === y ? 0 : Math.sign(x - y);
}

/** -1, 0 or 1, or NaN if either is. Nothing if the values have no order. */
export function orderOf(a: Item, b: Item): number | undefined {
  const family = familyOf(a);
  if (family !== familyOf(b)) return undefined;
  if (family === 'number') return compareNumbers(a, b);
  if (family === 'string') return compareTexts(a.value as string, b.value as string);
  if (family === 'boolean') return Number(a.value) - Number(b.value);
  if (/^(dateTime|date|time)$/.test(family)) return instantOf(a).cmp(instantOf(b));
  if (isOrderedDuration(a) && typeOf(a) === typeOf(b)) return lengthOf(a).cmp(lengthOf(b));
  return bytesOf(a)?.compare(bytesOf(b)!);
}

/** The same for equal values and for no others. Numbers count as equal if they are so in the type given. */
export function keyOf(item: Item, numbersAs: 'double' | 'float' | 'decimal' = 'decimal'): string {
  const family = familyOf(item);
  if (family === 'number') {
    const isExact = numbersAs === 'decimal' && (isLong(item) || Number.isFinite(item.value));
    if (isExact)
      return `number ${primitiveOf(item) === 'decimal' ? numberText(item) : decimalOf(item).toFixed()}`;
    return `number ${promoted(item, numbersAs === 'float' ? numbersAs : 'double')}`;
  }
  if (isMomentType(family)) return `${family} ${instantOf(item).toFixed()}`;
  if (family === 'duration') {
    const { months, seconds } = durationOf(item);
    return `${family} ${months} ${seconds.toFixed()}`;
  }
  if (family !== 'QName') return `${family} ${textOfAtomic(item)}`;
  const { namespaceURI, localName } = item.value as QName;
  return `${family} ${localName} ${namespaceURI ?? ''}`;
}

/** As `eq`, but false where that is an error. */
export function areEqual(a: Item, b: Item): boolean {
  if (familyOf(a) !== familyOf(b)) return false;
  if (isTextual(a)) return a.value === b.value;
  return isNumeric(a) ? compareNumbers(a, b) === 0 : keyOf(a) === keyOf(b);
}

/** As `deep-equal` and `distinct-values` compare: NaN is itself. */
export function areSame(a: Item, b: Item): boolean {
  return areEqual(a, b) || (isNotANumber(a) && isNotANumber(b));
}

/** Untyped text is read as what it is compared with. XPath has that for `=`; fontoxpath, and so we, also for `eq`. */
export function withTypesOfEachOther(a: Item, b: Item, numbersAs?: 'double'): [Item, Item] {
  const like = (item: Item, other: Item): Item => {
    if (typeOf(item) !== 'untypedAtomic' || isTextual(other)) return item;
    if (isNumeric(other))
      return cast(
        item,
        numbersAs ?? (isLexical('decimal', item.value as string) ? primitiveOf(other) : 'double'),
      );
    return cast(item, isOrderedDuration(other) ? typeOf(other) : primitiveOf(other));
  };
  return [like(a, b), like(b, a)];
}

export type Comparison = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';

export function holds(comparison: Comparison, a: Item, b: Item): boolean {
  const isEquality = comparison === 'eq' || comparison === 'ne';
  if (isEquality && familyOf(a) === familyOf(b)) return areEqual(a, b) === (comparison === 'eq');
  const order =
    orderOf(a, b) ??
    fail('XPTY0004', `${comparison}Op not available for ${describeType(a)} and ${describeType(b)}`);
  return comparison === 'lt'
    ? order < 0
    : comparison === 'le'
      ? order <= 0
      : comparison === 'gt'
        ? order > 0
        : order >= 0;
}

/** For sorting, in which NaN is below every other number. */
export function sortOrder(a: Item, b: Item): number {
  const order =
    orderOf(a, b) ?? fail('XPTY0004', `Cannot sort an ${describeType(a)} with an ${describeType(b)}.`);
  return Number.isNaN(order) ? Number(isNotANumber(b)) - Number(isNotANumber(a)) : order;
}

/** The indexes of the rows, grouped by their values in the order of first appearance. It takes linear time. */
export function groupsOf(rows: readonly (Item | undefined)[][]): number[][] {
  const types = rows[0]?.map((_, column) => commonType(rows.flatMap((row) => row[column] ?? [])));
  const groups: number[][] = [];
  const byKey = new Map<string, number[][]>();
  rows.forEach((row, index) => {
    const key = JSON.stringify(row.map((item, column) => item && keyOf(item, types![column])));
    const candidates = byKey.get(key) ?? byKey.set(key, []).get(key)!;
    // Among floats and doubles, one key can stand for several numbers.
    const isLike = ([other]: number[]): boolean =>
      row.every((item, column) => !item || !isNumeric(item) || areSame(item, rows[other!]![column]!));
    const group = candidates.find(isLike) ?? [];
    if (group.push(index) > 1) return;
    candidates.push(group);
    groups.push(group);
  });
  return groups;
}
