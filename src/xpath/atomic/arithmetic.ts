import { fail } from '../errors';
import { describeType, hasType, isNumeric, itemOf, primitiveOf, typeOf, type Item } from '../items/Item';
import {
  commonType,
  Decimal,
  decimalItem,
  decimalOf,
  divide,
  doubleOf,
  floatingItem,
  isLong,
  promoted,
  quotientItem,
} from './numbers';
import { durationItem, durationOf, type Duration } from './durations';
import { clockAt, DAY, fieldsOf, instantOf, momentItem, momentOf, type Moment } from './time';

export type Operator = 'add' | 'subtract' | 'multiply' | 'div' | 'idiv' | 'mod';

const FLOATING: Record<Operator, (a: number, b: number) => number> = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  div: (a, b) => a / b,
  idiv: (a, b) => a / b,
  mod: (a, b) => a % b,
};

const EXACT = { add: 'plus', subtract: 'minus', multiply: 'times', mod: 'mod' } as const;

/** A duration that is multiplied or divided keeps nanoseconds. */
const SECOND_DIGITS = 9;

export function calculate(operator: Operator, a: Item, b: Item): Item {
  const commutes = operator === 'add' || operator === 'multiply';
  const result =
    isNumeric(a) && isNumeric(b)
      ? withNumbers(operator, a, b)
      : (withTime(operator, a, b) ?? (commutes ? withTime(operator, b, a) : undefined));
  return (
    result ??
    fail('XPTY0004', `${operator}Op not available for types ${describeType(a)} and ${describeType(b)}`)
  );
}

function withNumbers(operator: Operator, a: Item, b: Item): Item {
  const common = commonType([a, b]);
  if (common !== 'decimal') {
    const result = floatingItem(common, FLOATING[operator](promoted(a, common), promoted(b, common)));
    if (operator !== 'idiv') return result;
    if (doubleOf(b) === 0) fail('FOAR0001', 'Division by zero.');
    if (!Number.isFinite(result.value)) fail('FOAR0002', 'The result of idiv is not a finite number.');
    return decimalItem('integer', decimalOf(result).round(0, Decimal.roundDown));
  }
  const type = hasType(a, 'integer') && hasType(b, 'integer') ? 'integer' : 'decimal';
  if (type === 'integer' && operator !== 'idiv' && operator !== 'div' && !isLong(a) && !isLong(b)) {
    const result = FLOATING[operator](a.value as number, b.value as number);
    if (Number.isSafeInteger(result)) return itemOf(type, result + 0);
  }
  const [x, y] = [decimalOf(a), decimalOf(b)];
  const isRounded = [a, b].some((item) => isLong(item) && item.value.isRounded);
  if (operator === 'div') return quotientItem(x, y, isRounded);
  if (y.eq(0) && (operator === 'idiv' || operator === 'mod')) fail('FOAR0001', 'Division by zero.');
  if (operator === 'idiv') return decimalItem('integer', x.minus(x.mod(y)).div(y));
  return decimalItem(type, x[EXACT[operator]](y), isRounded);
}

export function isOrderedDuration(item: Item): boolean {
  return typeOf(item) === 'dayTimeDuration' || typeOf(item) === 'yearMonthDuration';
}

/** In months or in seconds. */
export function lengthOf(duration: Item): Decimal {
  const { months, seconds } = durationOf(duration);
  return seconds.plus(months);
}

function ofLength(type: string, length: Decimal): Item {
  if (type === 'dayTimeDuration') return durationItem(type, { seconds: length });
  return durationItem(type, { months: Math.round(length.toNumber()) });
}

function withTime(operator: Operator, a: Item, b: Item): Item | undefined {
  const [type, primitive] = [typeOf(a), primitiveOf(a)];
  const sign = operator === 'add' ? 1 : operator === 'subtract' ? -1 : 0;
  if (isOrderedDuration(a) && typeOf(b) === type) {
    if (operator === 'div') return quotientItem(lengthOf(a), lengthOf(b));
    return sign ? ofLength(type, lengthOf(a).plus(lengthOf(b).times(sign))) : undefined;
  }
  if (isOrderedDuration(a) && isNumeric(b) && (operator === 'multiply' || operator === 'div')) {
    const factor = doubleOf(b);
    if (Number.isNaN(factor))
      fail('FOCA0005', `Cannot ${operator === 'div' ? 'divide' : operator} xs:${type} by NaN`);
    if (operator === 'div' ? factor === 0 : !Number.isFinite(factor))
      fail('FODT0002', 'The duration is too long.');
    if (!Number.isFinite(factor)) return ofLength(type, new Decimal(0));
    const length = operator === 'div' ? divide(lengthOf(a), decimalOf(b)) : lengthOf(a).times(decimalOf(b));
    return ofLength(type, length.round(SECOND_DIGITS));
  }
  if (!sign || !/^(dateTime|date|time)$/.test(primitive)) return undefined;
  if (sign < 0 && primitiveOf(b) === primitive)
    return ofLength('dayTimeDuration', instantOf(a).minus(instantOf(b)));
  if (!isOrderedDuration(b) || (primitive === 'time' && typeOf(b) !== 'dayTimeDuration')) return undefined;
  const { months, seconds } = durationOf(b);
  const forward = (primitive === 'time' ? seconds.mod(DAY) : seconds).times(sign);
  return momentItem(primitive, later(momentOf(a), { months: months * sign, seconds: forward }));
}

/** A day that the new month lacks becomes its last. */
function later(moment: Moment, { months, seconds }: Duration): Moment {
  const { date } = fieldsOf(moment);
  const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
  const [sameDay, lastDay] = [clockAt(year, month + months, day), clockAt(year, month + months + 1, 0)];
  const shift = (sameDay.lt(lastDay) ? sameDay : lastDay).minus(clockAt(year, month, day));
  return { ...moment, clock: moment.clock.plus(shift).plus(seconds) };
}

export function withSign(sign: 1 | -1, item: Item): Item {
  if (!isNumeric(item)) fail('XPTY0004', `A sign needs a number, but it is before an ${describeType(item)}.`);
  return calculate('multiply', item, itemOf('integer', sign));
}
