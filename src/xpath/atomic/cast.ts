import { atomicTypes, isLexical, readBoolean, readNumber } from '../../xml/lexical';
import { XS } from '../../xml/namespaces';
import { clip } from '../../base/text';
import { fail } from '../errors';
import { callEngine, type EngineState } from '../items/sequences';
import {
  describeType,
  isNumeric,
  isTextual,
  itemOf,
  primitiveNamed,
  primitiveOf,
  typeOf,
  type Item,
  type QName,
} from '../items/Item';
import type { Tagged } from '../values/tagged';
import {
  Decimal,
  decimalItem,
  decimalOf,
  doubleOf,
  floatingItem,
  isLong,
  numberText,
  numberToTagged,
} from './numbers';
import { durationItem, durationOf, readDuration, durationText } from './durations';
import { isMomentType, momentItem, momentOf, readMoment, momentText } from './time';

const ENCODINGS: Record<string, BufferEncoding> = { hexBinary: 'hex', base64Binary: 'base64' };

export function collapse(text: string): string {
  return text.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '');
}

export function bytesOf(item: Item): Buffer | undefined {
  const encoding = ENCODINGS[typeOf(item)];
  return encoding && Buffer.from(item.value as string, encoding);
}

function binaryItem(type: string, bytes: Buffer): Item<string> {
  return itemOf(type, type === 'hexBinary' ? bytes.toString('hex').toUpperCase() : bytes.toString('base64'));
}

/** The canonical text of an atomic value. */
export function textOfAtomic(item: Item): string {
  if (isTextual(item)) return item.value;
  if (isNumeric(item)) return numberText(item);
  const primitive = primitiveOf(item);
  if (primitive === 'duration') return durationText(typeOf(item), durationOf(item));
  if (isMomentType(primitive)) return momentText(primitive, momentOf(item));
  if (primitive in ENCODINGS) return binaryItem(primitive, bytesOf(item)!).value;
  if (primitive !== 'QName') return String(item.value);
  const { prefix, localName } = item.value as QName;
  return prefix ? `${prefix}:${localName}` : localName;
}

export function atomicToTagged(item: Item): Tagged {
  if (isNumeric(item)) return numberToTagged(item);
  const primitive = primitiveOf(item);
  if (primitive === 'QName') return ['QName', textOfAtomic(item), (item.value as QName).namespaceURI ?? ''];
  return [primitive === 'date' || primitive === 'dateTime' ? 'date' : 'lexical', textOfAtomic(item)];
}

/** Whether `cast` knows a type. Lists such as xs:NMTOKENS are fontoxpath's. */
export function isCastTarget(type: string): boolean {
  return atomicTypes().has(type);
}

/** `state` has the prefixes for an xs:QName, which only an explicit cast may use. */
export function cast(item: Item, type: string, state?: EngineState): Item {
  if (type === 'numeric') return isNumeric(item) ? item : cast(item, 'double');
  const [from, to] = [primitiveOf(item), primitiveNamed(type)];
  if (to === 'QName' && (from === 'string' || from === 'untypedAtomic')) {
    return state
      ? callEngine(XS, to, [[item]], state)[0]!
      : fail('XPTY0117', 'Untyped text cannot be read as an xs:QName.');
  }
  if (from === 'string' || from === 'untypedAtomic' || to === 'string' || to === 'untypedAtomic') {
    return fromText(textOfAtomic(item), type);
  }
  const result =
    fromValue(item, type) ??
    fail('XPTY0004', `Casting is not supported from ${describeType(item)} to xs:${type}.`);
  // A type such as xs:byte or xs:dateTimeStamp restricts its primitive one.
  return type === to || to === 'duration' ? result : (checkText(textOfAtomic(result), type), result);
}

function checkText(text: string, type: string): void {
  if (!isLexical(type, text))
    fail('FORG0001', `Cannot cast ${clip(text, 200)} to xs:${type}, pattern validation failed.`);
}

function fromText(given: string, type: string): Item {
  if (type === 'string' || type === 'untypedAtomic') return itemOf(type, given);
  if (type === 'normalizedString') return itemOf(type, given.replace(/[\t\r\n]/g, ' '));
  // The most common cast, spared the rest.
  if (type === 'integer' && /^\d{1,15}$/.test(given)) return itemOf(type, +given);
  const [text, to] = [collapse(given), primitiveNamed(type)];
  checkText(text, type);
  if (to === 'decimal') return decimalItem(type, new Decimal(text.replace('+', '')));
  if (to === 'double' || to === 'float') return floatingItem(to, readNumber(text)!);
  if (to === 'boolean') return itemOf(to, readBoolean(text));
  if (to === 'duration') return durationItem(type, readDuration(text));
  if (isMomentType(to)) return momentItem(type, readMoment(to, text));
  return to in ENCODINGS ? binaryItem(to, Buffer.from(text, ENCODINGS[to])) : itemOf(type, text);
}

function fromValue(item: Item, type: string): Item | undefined {
  const [from, to] = [primitiveOf(item), primitiveNamed(type)];
  if (from === 'boolean') return fromValue(itemOf('integer', Number(item.value)), type);
  if (isNumeric(item)) {
    const number = doubleOf(item);
    if (to === 'boolean') return itemOf(to, isLong(item) || Boolean(number));
    if (to === 'double' || to === 'float') return floatingItem(to, number);
    if (to !== 'decimal') return undefined;
    if (from !== 'decimal' && !Number.isFinite(number))
      fail('FOCA0002', `Cannot cast ${numberText(item)} to xs:${type}.`);
    if (type !== 'decimal') return decimalItem(type, decimalOf(item).round(0, Decimal.roundDown));
    return from === 'decimal' ? itemOf(type, item.value) : decimalItem(type, decimalOf(item));
  }
  if (from === 'duration' && to === from) return durationItem(type, durationOf(item));
  if (from in ENCODINGS && to in ENCODINGS) return binaryItem(to, bytesOf(item)!);
  const hasTheFields = from === to || from === 'dateTime' || (from === 'date' && to !== 'time');
  if (isMomentType(to) && hasTheFields) return momentItem(type, momentOf(item));
  return from === to ? item : undefined;
}

/** As arithmetic reads the text of a node. */
export function untypedAsDouble(item: Item): Item {
  return typeOf(item) === 'untypedAtomic' ? cast(item, 'double') : item;
}
