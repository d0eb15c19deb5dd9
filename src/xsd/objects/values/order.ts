import { atomicTypes, readBoolean, readDate, readNumber } from '../../../xml/lexical';
import type { SimpleType } from '../../model/components';
import { decimalOf } from './decimals';

/** What makes a whole `xs:dateTime` of each other kind of date. 1972 is a leap year. */
const AS_DATE_TIME: Record<string, ((text: string) => string) | undefined> = {
  dateTime: (text) => text,
  date: (text) => `${text}T00:00:00`,
  time: (text) => `1972-01-01T${text}`,
  gYearMonth: (text) => `${text}-01T00:00:00`,
  gYear: (text) => `${text}-01-01T00:00:00`,
  gMonthDay: (text) => `1972${text.slice(1)}T00:00:00`,
  gMonth: (text) => `1972${text.slice(1)}-01T00:00:00`,
  gDay: (text) => `1972-01${text.slice(2)}T00:00:00`,
};

const ZONE = /(?:Z|[+-]\d\d:\d\d)$/;
const DURATION = /^(-)?P(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/;
const SECONDS = [31_556_952, 2_629_746, 86_400, 3600, 60, 1];

export function isNumeric({ builtIn }: SimpleType): boolean {
  return ['integer', 'number'].includes(atomicTypes().get(builtIn)?.family ?? '');
}

export function isFloating({ builtIn }: SimpleType): boolean {
  return builtIn === 'double' || builtIn === 'float';
}

/** Compares two valid texts by value: below, at or above zero, or NaN if they differ and have no order. */
export function compareValues(type: SimpleType, a: string, b: string): number {
  if (a === b) return 0;
  if (isNumeric(type) && !isFloating(type)) return decimalOf(a).cmp(decimalOf(b));
  const [left, right] = [positionOf(type, a), positionOf(type, b)];
  // A time with no zone may be in any, so it has no order with a nearby one that has a zone.
  const isVague =
    type.builtIn in AS_DATE_TIME && ZONE.test(a) !== ZONE.test(b) && Math.abs(left - right) <= 14 * 3_600_000;
  if (isVague) return NaN;
  return left === right ? 0 : left - right;
}

function positionOf(type: SimpleType, text: string): number {
  const { builtIn } = type;
  if (builtIn === 'double') return readNumber(text) ?? NaN;
  if (builtIn === 'float') return Math.fround(readNumber(text) ?? NaN);
  if (builtIn === 'boolean') return Number(readBoolean(text));
  if (builtIn === 'duration') {
    const [, sign, ...counts] = DURATION.exec(text) ?? [];
    return SECONDS.reduce((sum, unit, index) => sum + unit * Number(counts[index] ?? 0), 0) * (sign ? -1 : 1);
  }
  const [zone = ''] = ZONE.exec(text) ?? [];
  const dateTime = AS_DATE_TIME[builtIn]?.(text.replace(ZONE, ''));
  return (dateTime === undefined ? undefined : readDate(dateTime + zone)?.getTime()) ?? NaN;
}
