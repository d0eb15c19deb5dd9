// XPath's conversion of arguments to their declared types, with errors that say which argument it was.
import { print } from '../../base/print';
import { isNode } from '../../xml/dom';
import { XPathError } from '../errors';
import { extras } from '../extras';
import type { Evaluation } from '../items/Evaluation';
import { describeType, hasType, isPromoted, itemOf, typeOf, type Item } from '../items/Item';
import { shortName } from '../names';
import { mismatch, Mismatch } from '../values/mismatch';
import { isMany, UNDECLARED, type SequenceType } from '../values/sequenceType';
import { checkCount, toNode, toTagged } from '../values/toTagged';
import { fromTagged, unwrap } from '../values/tagged';
import { itemToTagged } from '../values/taggedItems';

/** One place in a call. */
export interface Parameter {
  readonly functionName: string;
  readonly index: number;
  readonly type: SequenceType;
}

export function argumentError(
  { functionName, index, type }: Parameter,
  found: string,
  code = 'XPTY0004',
): XPathError {
  const where = `Argument ${index + 1} of ${shortName(functionName)}`;
  return new XPathError(code, `${where} must be ${type.text}, but it is ${found}`, {
    dependsOnDocument: true,
  });
}

/** The error for a node whose text cannot be cast to the argument's type. */
export function invalidText(parameter: Parameter, text: string): XPathError {
  return argumentError(parameter, `a node with the text ${print(text, 120)}.`, 'FORG0001');
}

/** As a function that a user defined gets it: in JavaScript's values. */
export function valueArgument(items: Item[], parameter: Parameter, evaluation: Evaluation): unknown {
  const { type } = parameter;
  const tagged = converted(items, parameter, evaluation).map((item) => itemToTagged(item, evaluation));
  if (type === UNDECLARED) return unwrap(tagged);
  const values = tagged.map(fromTagged);
  for (const value of values) checking(parameter, () => checkValue(value, type));
  // A decimal with too many digits is text elsewhere, but this function has asked for a number.
  const wantsNumber = type.item.kind === 'atomic' && type.item.family === 'number';
  const given = wantsNumber ? values.map(Number) : values;
  return isMany(type) ? given : (given[0] ?? null);
}

/** As a standard function of ours gets it: in items, except that an `xs:string` is a string. */
export function itemArgument(items: Item[], parameter: Parameter, evaluation: Evaluation): unknown {
  const { type } = parameter;
  const { item } = type;
  const given = converted(items, parameter, evaluation);
  const isContainer = item.kind === 'node' || item.kind === 'map' || item.kind === 'array';
  const stray = isContainer && given.find((each) => !hasType(each, item.kind));
  if (stray) throw argumentError(parameter, `of type ${describeType(stray)}.`);
  const values =
    item.kind === 'atomic' && item.localName === 'string' ? given.map(({ value }) => value) : given;
  return isMany(type) ? values : (values[0] ?? null);
}

function converted(given: Item[], parameter: Parameter, evaluation: Evaluation): Item[] {
  const { item } = parameter.type;
  const atomic = item.kind === 'atomic' || item.kind === 'anyAtomic' ? evaluation.atomize(given) : given;
  const items =
    item.kind === 'atomic' ? atomic.map((each) => toType(each, item.localName, parameter)) : atomic;
  if (items.length !== 1) checking(parameter, () => checkCount(items.length, parameter.type));
  return items;
}

function toType(item: Item, type: string, parameter: Parameter): Item {
  if (hasType(item, type)) return item;
  if (typeOf(item) !== 'untypedAtomic' && !isPromoted(item, type))
    throw argumentError(parameter, `of type ${describeType(item)}.`);
  if (type === 'string') return itemOf(type, item.value);
  try {
    return extras().cast(item, type);
  } catch (error) {
    throw error instanceof XPathError ? invalidText(parameter, item.value as string) : error;
  }
}

function checkValue(value: unknown, type: SequenceType): void {
  const { item } = type;
  if (item.kind === 'node') toNode(value, item);
  else if (item.kind === 'empty' || (item.kind === 'map' && isNode(value))) throw mismatch(value);
  else if (item.kind === 'map' || item.kind === 'array') toTagged(value, { ...type, occurrence: '' });
}

function checking(parameter: Parameter, check: () => void): void {
  try {
    check();
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    throw argumentError(parameter, error.message.replace(/ (Pass its|Parse it).*/, ''));
  }
}
