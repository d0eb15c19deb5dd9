// The texts that the built-in types of XML Schema accept. fontoxpath's own casts take 30 February, and stop at 2^53.
import { loadOnce } from '../base/loadOnce';
import { trimSpace } from './whiteSpace';

/** Which JavaScript type stands for an atomic type. Those of the `lexical` family are their text. */
export type Family = 'string' | 'boolean' | 'integer' | 'number' | 'date' | 'lexical';

export interface AtomicType {
  readonly family: Family;
  readonly accepts: (text: string) => boolean;
}

const YEAR = String.raw`(?<year>-?(?:[1-9]\d{3,}|0\d{3}))`;
const MONTH = '(?<month>0[1-9]|1[0-2])';
const DAY = String.raw`(?<day>0[1-9]|[12]\d|3[01])`;
const TIME = String.raw`(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?|24:00:00(?:\.0+)?)`;
const ZONE = String.raw`(?:Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))`;
const DECIMAL = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)`;
const DAYS_AND_TIME = String.raw`(?:\d+D)?(?:T(?=\d)(?:\d+H)?(?:\d+M)?(?:\d+(?:\.\d+)?S)?)?`;
const BASE64 = '[A-Za-z0-9+/]';

/** The contents of character classes: what may start an XML name, and what may follow. Both without the colon. */
export const NAME_START = String.raw`A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C-\u200D\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\u{10000}-\u{EFFFF}`;
export const NAME_PART = String.raw`${NAME_START}\-.0-9\xB7\u0300-\u036F\u203F-\u2040`;

function byPattern(family: Family, source: string): AtomicType {
  let pattern: RegExp | undefined;
  return {
    family,
    accepts(text) {
      const match = (pattern ??= new RegExp(`^(?:${source})$`, 'u')).exec(trimSpace(text));
      return match !== null && dayExists(match.groups ?? {});
    },
  };
}

function dayExists({ year = '2000', month, day }: Record<string, string | undefined>): boolean {
  if (month === undefined || day === undefined) return true;
  // The calendar repeats every 400 years.
  return (
    Number(day) <= new Date(Date.UTC(2000 + (Number(year.slice(-4)) % 400), Number(month), 0)).getUTCDate()
  );
}

function integers(min?: bigint, max?: bigint): AtomicType {
  const accepts = (text: string): boolean => {
    if (!/^[+-]?\d+$/.test(trimSpace(text))) return false;
    const value = BigInt(text);
    return value >= (min ?? value) && value <= (max ?? value);
  };
  return { family: 'integer', accepts };
}

function isBase64(text: string): boolean {
  const letters = text.replace(/[ \t\r\n]/g, '');
  const pattern = new RegExp(`^${BASE64}*(?:[AEIMQUYcgkosw048]=|[AQgw]==)?$`);
  return letters.length % 4 === 0 && pattern.test(letters);
}

/** By local name. */
export const atomicTypes = loadOnce((): ReadonlyMap<string, AtomicType> => {
  const anyText: AtomicType = { family: 'string', accepts: () => true };
  const double = byPattern('number', String.raw`${DECIMAL}(?:[eE][+-]?\d+)?|[+-]?INF|NaN`);
  const ncName = `[${NAME_START}][${NAME_PART}]*`;
  const signed = (bits: bigint): AtomicType => integers(-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n);
  const unsigned = (bits: bigint): AtomicType => integers(0n, 2n ** bits - 1n);
  const types: Record<string, AtomicType> = {
    string: anyText,
    normalizedString: anyText,
    token: anyText,
    untypedAtomic: anyText,
    anyURI: anyText,
    language: byPattern('string', '[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*'),
    NMTOKEN: byPattern('string', `[:${NAME_PART}]+`),
    Name: byPattern('string', `[:${NAME_START}][:${NAME_PART}]*`),
    NCName: byPattern('string', ncName),
    ID: byPattern('string', ncName),
    IDREF: byPattern('string', ncName),
    ENTITY: byPattern('string', ncName),
    QName: byPattern('lexical', `(?:${ncName}:)?${ncName}`),
    boolean: byPattern('boolean', 'true|false|1|0'),
    decimal: byPattern('number', DECIMAL),
    double,
    float: double,
    numeric: double,
    integer: integers(),
    nonNegativeInteger: integers(0n),
    positiveInteger: integers(1n),
    nonPositiveInteger: integers(undefined, 0n),
    negativeInteger: integers(undefined, -1n),
    long: signed(64n),
    int: signed(32n),
    short: signed(16n),
    byte: signed(8n),
    unsignedLong: unsigned(64n),
    unsignedInt: unsigned(32n),
    unsignedShort: unsigned(16n),
    unsignedByte: unsigned(8n),
    dateTime: byPattern('date', `${YEAR}-${MONTH}-${DAY}T${TIME}${ZONE}?`),
    dateTimeStamp: byPattern('date', `${YEAR}-${MONTH}-${DAY}T${TIME}${ZONE}`),
    date: byPattern('date', `${YEAR}-${MONTH}-${DAY}${ZONE}?`),
    time: byPattern('lexical', `${TIME}${ZONE}?`),
    gYearMonth: byPattern('lexical', `${YEAR}-${MONTH}${ZONE}?`),
    gYear: byPattern('lexical', `${YEAR}${ZONE}?`),
    gMonthDay: byPattern('lexical', `--${MONTH}-${DAY}${ZONE}?`),
    gMonth: byPattern('lexical', `--${MONTH}${ZONE}?`),
    gDay: byPattern('lexical', `---${DAY}${ZONE}?`),
    duration: byPattern('lexical', String.raw`-?P(?=.)(?:\d+Y)?(?:\d+M)?${DAYS_AND_TIME}`),
    yearMonthDuration: byPattern('lexical', String.raw`-?P(?=.)(?:\d+Y)?(?:\d+M)?`),
    dayTimeDuration: byPattern('lexical', `-?P(?=.)${DAYS_AND_TIME}`),
    hexBinary: byPattern('lexical', '(?:[0-9a-fA-F]{2})*'),
    base64Binary: { family: 'lexical', accepts: isBase64 },
  };
  return new Map(Object.entries(types));
});

export function isLexical(localName: string, text: string): boolean {
  return atomicTypes().get(localName)!.accepts(text);
}

/** What a text stands for as an `xs:double`. */
export function readNumber(text: string): number | undefined {
  return isLexical('double', text) ? Number(text.replace('INF', 'Infinity')) : undefined;
}

export function readBoolean(text: string): boolean | undefined {
  return isLexical('boolean', text) ? /true|1/.test(text) : undefined;
}

/** The instant at which an `xs:date` or `xs:dateTime` starts. Without a zone it is in UTC. */
export function readDate(text: string): Date | undefined {
  if (!isLexical('dateTime', text) && !isLexical('date', text)) return undefined;
  const [, sign, year, day, time = 'T00:00:00', zone] = /(-?)(\d+)(-\d\d-\d\d)(T[\d:.]+)?(\S*)/.exec(text)!;
  const fullYear = sign || year!.length > 4 ? `${sign || '+'}${year!.padStart(6, '0')}` : year;
  return new Date(`${fullYear}${day}${time}${zone || 'Z'}`);
}
