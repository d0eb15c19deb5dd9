// A call that the application's own fontoxpath made. Its arguments are JavaScript values already.
import { isPlainObject, tagOf } from '../../base/kinds';
import { isNode } from '../../xml/dom';
import type { Engine } from '../../xpath/engine';
import { argumentError, invalidText, type Parameter } from '../../xpath/functions/arguments';
import { invoke, wrongResult } from '../../xpath/functions/invoke';
import { paramAt, type Definition, type Signature } from '../../xpath/functions/definition';
import { stringValue } from '../../xpath/nodes';
import { isLexical, readBoolean, readDate, readNumber } from '../../xml/lexical';
import { Mismatch } from '../../xpath/values/mismatch';
import { isMany } from '../../xpath/values/sequenceType';
import { toTagged } from '../../xpath/values/toTagged';
import { isInteger, typedValue } from './typedValue';
import { isArray, type Tagged } from '../../xpath/values/tagged';

const READERS = { boolean: readBoolean, integer: readNumber, number: readNumber, date: readDate };

export function callDirectly(engine: Engine, fake: Definition, args: unknown[]): unknown {
  const target = { signature: fake, origin: 'fake' } as const;
  const items = invoke(target, fake.call, undefined, toArguments(fake, args));
  if (items.some((item) => isInteger(item) && typeof item[2] !== 'number')) {
    throw wrongResult(
      target,
      "returned an integer past 2^53, where those of the application's fontoxpath end.",
    );
  }
  return typedValue(commonTypeOf(items), items.map(toNative), engine);
}

export function toArguments(signature: Pick<Signature, 'name' | 'params'>, args: unknown[]): unknown[] {
  return args.map((value, index) => {
    const type = paramAt(signature, index);
    if (!type) return withoutInternals(value);
    const parameter = { functionName: signature.name, index, type };
    const isSequence = isArray(value) && (isMany(type) || type.item.kind !== 'array');
    const items = (isSequence ? value : value === null ? [] : [value]).map((item) =>
      convert(item, parameter),
    );
    const converted = isMany(type) || items.length > 1 ? items : (items[0] ?? null);
    try {
      toTagged(converted, type);
    } catch (error) {
      throw error instanceof Mismatch ? argumentError(parameter, error.message) : error;
    }
    return converted;
  });
}

/** A node is cast to an atomic type, as XPath does. */
function convert(item: unknown, parameter: Parameter): unknown {
  const type = parameter.type.item;
  if (type.kind === 'anyAtomic' && isNode(item)) return stringValue(item);
  if (type.kind !== 'atomic') return withoutInternals(item);
  // fontoxpath has made strings of the nodes in a sequence.
  const text = isNode(item) ? stringValue(item) : withoutInternals(item);
  if (typeof text !== 'string' || type.family === 'string' || type.family === 'lexical') return text;
  if (isLexical(type.localName, text)) return READERS[type.family](text);
  if (isNode(item)) throw invalidText(parameter, text);
  return text;
}

/** Durations arrive as objects of fontoxpath's own. */
function withoutInternals(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || isNode(value) || tagOf(value) === 'Date') return value;
  if (isArray(value)) return value.map(withoutInternals);
  if (!isPlainObject(value)) return String(value);
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, withoutInternals(member)]));
}

/** A typed value of fontoxpath has one type for all its items. */
function commonTypeOf(items: Tagged[]): string {
  const types = new Set(items.map(nativeTypeOf));
  return types.size === 1 ? [...types][0]! : 'item()';
}

function nativeTypeOf(item: Tagged): string {
  if (!isArray(item) || item[0] !== 'atomic') return 'item()';
  if (isInteger(item)) return 'xs:integer';
  if (/^(date|dateTime|float)$/.test(item[1])) return `xs:${item[1]}`;
  return typeof item[2] === 'number' ? 'xs:decimal' : 'item()';
}

function toNative(item: Tagged): unknown {
  if (!isArray(item)) return item;
  const member = (items: Tagged[]): unknown =>
    (items.length > 1 ? items.map(toNative) : items[0] && toNative(items[0])) ?? null;
  if (item[0] === 'array') return item[1].map(member);
  if (item[0] === 'map')
    return Object.fromEntries(item[1].map((key, at) => [toNative(key), member(item[2][at]!)]));
  if (item[0] !== 'atomic') return item[1];
  if (item[1] === 'decimal') return Number(item[2]);
  return item[1].startsWith('date') ? readDate(item[2] as string) : item[2];
}
