import type Big from 'big.js';
import { readNumber } from '../../xml/lexical';
import { calculate, isOrderedDuration, withSign } from '../atomic/arithmetic';
import { cast, untypedAsDouble } from '../atomic/cast';
import { checkCollation, isNotANumber, orderOf } from '../atomic/compare';
import {
  commonType,
  Decimal,
  decimalItem,
  decimalOf,
  doubleOf,
  floatingItem,
  integerItem,
} from '../atomic/numbers';
import { fail } from '../errors';
import {
  describeType,
  hasType,
  isNumeric,
  isTextual,
  itemOf,
  primitiveOf,
  typeOf,
  type Item,
} from '../items/Item';
import type { FunctionTable } from './table';

type Rounding = (value: Decimal) => Big.RoundingMode;

const HALF_UP: Rounding = (value) => (value.s > 0 ? Decimal.roundHalfUp : Decimal.roundDown);

/** The farthest from the point that big.js can round. */
const MOST_PLACES = 1e6;

function round(item: Item | null, places: Item | undefined, rounding: Rounding): Item | null {
  if (!item) return item;
  const [type, number] = [primitiveOf(item), doubleOf(item)];
  if (type !== 'decimal' && (number === 0 || !Number.isFinite(number))) return item;
  // A double such as 35.425e0 is a little less than it looks, and rounds so.
  const value = type === 'decimal' ? decimalOf(item) : new Decimal(number.toPrecision(100));
  const digits = Math.max(-MOST_PLACES, Math.min(Number(places?.value ?? 0), MOST_PLACES));
  // big.js has no mode that takes a half towards positive infinity.
  const isHalf = value.c.length === value.e + digits + 2 && value.c.at(-1) === 5;
  const rounded = value.round(
    digits,
    rounding === HALF_UP && !isHalf ? Decimal.roundHalfUp : rounding(value),
  );
  if (type === 'decimal') return decimalItem(hasType(item, 'integer') ? 'integer' : type, rounded);
  return floatingItem(type, Math.sign(number) * rounded.abs().toNumber());
}

function toNumber(item: Item | null | undefined): Item {
  if (item && (isNumeric(item) || typeOf(item) === 'boolean')) return cast(item, 'double');
  const isText = item && isTextual(item) && typeOf(item) !== 'anyURI';
  return itemOf('double', (isText ? readNumber(item.value) : NaN) ?? NaN);
}

function sum(given: Item[], name: string): Item | undefined {
  const items = given.map(untypedAsDouble);
  const [first] = items;
  const isAddable = (item: Item): boolean =>
    isNumeric(first!) ? isNumeric(item) : isOrderedDuration(item) && item.type === first!.type;
  if (!items.every(isAddable))
    fail('FORG0006', `items passed to fn:${name} are not all numeric, or durations of one type.`);
  return first && items.reduce((total, item) => calculate('add', total, item));
}

const extreme =
  (sign: 1 | -1) =>
  (given: Item[], collation?: string): Item | undefined => {
    checkCollation(collation);
    const items = given.map(untypedAsDouble);
    if (items.length === 0) return undefined;
    const found = items.reduce((best, item) => {
      const order =
        orderOf(item, best) ??
        fail('FORG0006', `An ${describeType(best)} and an ${describeType(item)} have no order.`);
      return order * sign > 0 || isNotANumber(item) ? item : best;
    }, items[0]!);
    if (typeOf(found) === 'anyURI' && items.some((item) => typeOf(item) !== 'anyURI'))
      return cast(found, 'string');
    const common = commonType(items);
    return common === 'decimal' ? found : cast(found, common);
  };

export const NUMERIC: FunctionTable = {
  'fn:number(.) as xs:double'(item: Item) {
    return toNumber(this.atomize([item])[0]);
  },
  'fn:number(xs:anyAtomicType?) as xs:double': toNumber,
  'fn:abs(xs:numeric?) as xs:numeric?': (item: Item | null) =>
    item && withSign(1 / doubleOf(item) < 0 || doubleOf(item) < 0 ? -1 : 1, item),
  'fn:floor(xs:numeric?) as xs:numeric?': (item: Item | null) =>
    round(item, undefined, ({ s }) => (s > 0 ? Decimal.roundDown : Decimal.roundUp)),
  'fn:ceiling(xs:numeric?) as xs:numeric?': (item: Item | null) =>
    round(item, undefined, ({ s }) => (s > 0 ? Decimal.roundUp : Decimal.roundDown)),
  'fn:round(xs:numeric?, [xs:integer]) as xs:numeric?': (item: Item | null, places?: Item) =>
    round(item, places, HALF_UP),
  'fn:round-half-to-even(xs:numeric?, [xs:integer]) as xs:numeric?': (item: Item | null, places?: Item) =>
    round(item, places, () => Decimal.roundHalfEven),
  'fn:sum(xs:anyAtomicType*, [xs:anyAtomicType?]) as xs:anyAtomicType?': (
    items: Item[],
    zero: Item | null = integerItem(0),
  ) => sum(items, 'sum') ?? zero,
  'fn:avg(xs:anyAtomicType*) as xs:anyAtomicType?': (items: Item[]) =>
    items[0] && calculate('div', sum(items, 'avg')!, integerItem(items.length)),
  'fn:max(xs:anyAtomicType*, [xs:string]) as xs:anyAtomicType?': extreme(1),
  'fn:min(xs:anyAtomicType*, [xs:string]) as xs:anyAtomicType?': extreme(-1),
  'math:exp(xs:double?) as xs:double?': (item: Item | null) =>
    item && itemOf('double', Math.exp(doubleOf(item))),
};
