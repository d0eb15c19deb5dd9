// JavaScript's side of a call from a program. compile/sites.ts is the other.
import { messageOf } from '../base/errors';
import { isThenable } from '../base/kinds';
import { print } from '../base/print';
import { isNode } from '../xml/dom';
import { carrierOf, type Site } from './compile/sites';
import { XPathError } from './errors';
import type { Definition, Focus, Signature } from './functions/definition';
import { shortName } from './names';
import { isLexical, readBoolean, readDate, readNumber } from '../xml/lexical';
import { mismatch, Mismatch } from './values/mismatch';
import { ANY_SEQUENCE, isMany, type SequenceType } from './values/sequenceType';
import { toPrimitive } from './values/toPrimitive';
import { checkCount, itemsOf, toNode, toWire } from './values/toWire';
import { fits32Bits, typedValue } from './values/typedValue';
import { fromWire, unwrap, type Wire } from './values/wire';

type Target = Pick<Site, 'signature' | 'origin'>;

const READERS = { boolean: readBoolean, integer: readNumber, number: readNumber, date: readDate };

export function runSite(site: Site, definition: Definition, passed: unknown[]): unknown {
  const args = site.params.map((type, index) => toArgument(site, index, type, passed[index] as Wire[]));
  const [item, position, size] = passed.slice(args.length) as [Wire[]?, number?, number?];
  const focus = item && ({ item: unwrap(item), position, size } as Focus);
  const value = invoke(site, definition, focus, args);
  return checkResult(site, value, toCarrier);
}

export function argumentError(
  { name }: Pick<Signature, 'name'>,
  index: number,
  type: SequenceType,
  found: string,
  code = 'XPTY0004',
): XPathError {
  const where = `Argument ${index + 1} of ${shortName(name)}`;
  return new XPathError(code, `${where} must be ${type.text}, but it is ${found}`, {
    dependsOnDocument: true,
  });
}

/** The error for a node whose text cannot be cast to the argument's type. */
export function invalidText(
  signature: Pick<Signature, 'name'>,
  index: number,
  type: SequenceType,
  text: string,
): XPathError {
  return argumentError(signature, index, type, `a node with the text ${print(text, 120)}.`, 'FORG0001');
}

function toArgument(site: Site, index: number, type: SequenceType | undefined, items: Wire[]): unknown {
  if (!type) return unwrap(items);
  const values = site.readsText[index]
    ? items.map((text) => readText(site.signature, index, type, text as string))
    : items.map(fromWire);
  try {
    checkCount(values.length, type);
    for (const value of values) checkArgumentItem(value, type);
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    throw argumentError(site.signature, index, type, error.message.replace(/ (Pass its|Parse it).*/, ''));
  }
  return isMany(type) ? values : (values[0] ?? null);
}

/** The value of a node's text as a number, a boolean or a date. */
export function readText(
  signature: Pick<Signature, 'name'>,
  index: number,
  type: SequenceType,
  text: string,
): unknown {
  const { localName, family } = type.item as { localName: string; family: keyof typeof READERS };
  if (!isLexical(localName, text)) throw invalidText(signature, index, type, text);
  return READERS[family](text);
}

/** XPath has checked the atomic types already. */
function checkArgumentItem(value: unknown, type: SequenceType): void {
  const { item } = type;
  if (item.kind === 'node') toNode(value, item);
  else if (item.kind === 'empty' || (item.kind === 'map' && isNode(value))) throw mismatch(value);
  else if (item.kind === 'map' || item.kind === 'array') toWire(value, { ...type, occurrence: '' });
}

export function invoke(
  target: Target,
  { call }: Definition,
  focus: Focus | undefined,
  args: unknown[],
): unknown {
  let value: unknown;
  try {
    value = call.apply(focus as Focus, args);
  } catch (error) {
    if (target.origin === 'standard' && error instanceof XPathError) throw error;
    throw new XPathError('FOER0000', `${subjectOf(target)} threw: ${messageOf(error)}`, { cause: error });
  }
  if (!isThenable(value)) return value;
  // Nobody will wait for it, so its rejection must not end the process.
  value.then(undefined, () => {});
  const fix =
    target.origin === 'fake' ? 'Use mockReturnValue, not mockResolvedValue.' : 'Await the data beforehand.';
  throw new XPathError(
    'XPTY0004',
    `${subjectOf(target)} returned a promise, but XPath functions are synchronous. ${fix}`,
  );
}

export function checkResult<T>(
  target: Target,
  value: unknown,
  convert: (value: unknown, type: SequenceType) => T,
): T {
  const { returns = ANY_SEQUENCE } = target.signature;
  try {
    // Whatever a function for a side effect returns is dropped, as with `(line) => lines.push(line)`.
    return convert(returns.item.kind === 'empty' ? null : value, returns);
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    const fix = target.origin === 'fake' && value === undefined ? ' Give it a mockReturnValue.' : '';
    throw new XPathError(
      'XPTY0004',
      `${subjectOf(target)} must return ${returns.text}, but its result is ${error.message}${fix}`,
    );
  }
}

function toCarrier(value: unknown, type: SequenceType): unknown {
  const { item } = type;
  const carrier = carrierOf(type);
  if (carrier === 'item()') return toWire(value, type);
  const items =
    item.kind === 'atomic'
      ? itemsOf(value, type).map((each) => toPrimitive(each, item))
      : toWire(value, type);
  if (carrier === 'xs:integer' && !items.every(fits32Bits)) return typedValue(carrier, items);
  return isMany(type) ? items : (items[0] ?? null);
}

function subjectOf({ origin, signature }: Target): string {
  return `The ${origin === 'fake' ? 'fake of' : 'function'} ${shortName(signature.name)}`;
}
