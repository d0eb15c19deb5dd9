import { fontoxpath } from '../engine';
import type { Environment } from '../Environment';
import { XPathError } from '../errors';
import { domFacade } from '../nodes';
import type { SequenceType } from './sequenceType';
import { Mismatch, toWire } from './toWire';
import { isArray, type Wire } from './wire';

/** An external variable of a compiled program. */
export interface Binding {
  readonly name: string;
  /** In the `variables` option. */
  readonly key: string;
  readonly type: SequenceType;
  /** The type if the value is a JavaScript array. */
  readonly arrayType: SequenceType | undefined;
  readonly needsDecoding: boolean;
}

/** The value in the form that fontoxpath takes. */
export function bindValue(
  { name, key, type, arrayType }: Omit<Binding, 'needsDecoding'>,
  { options }: Environment,
): { value: unknown; needsDecoding: boolean } {
  const given = options.variables![key];
  let items: Wire[];
  try {
    items = toWire(given, (isArray(given) && arrayType) || type);
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    throw new XPathError(
      'XPTY0004',
      `The variable $${name} must be ${type.text}, but it is ${error.message}`,
    );
  }
  const typed = (text: string, values: unknown[]): unknown =>
    fontoxpath().createTypedValueFactory(text)(values as object[], domFacade);
  if (items.length === 1 && !isArray(items[0])) return { value: items[0], needsDecoding: false };
  if (items.every(isSmallInteger)) {
    return {
      value: typed(
        'xs:integer*',
        items.map((item) => item[2]),
      ),
      needsDecoding: false,
    };
  }
  return { value: typed('item()*', items), needsDecoding: items.some(isArray) };
}

/** fontoxpath cuts the integers that it is given to 32 bits. */
export function isSmallInteger(item: Wire): item is ['atomic', 'integer', number] {
  return isArray(item) && item[1] === 'integer' && item[2] === ((item[2] as number) | 0);
}
