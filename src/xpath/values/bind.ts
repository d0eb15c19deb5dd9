import type { Environment } from '../Environment';
import { XPathError } from '../errors';
import { Mismatch } from './mismatch';
import type { SequenceType } from './sequenceType';
import { toWire } from './toWire';
import { isInteger, typedValue } from './typedValue';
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
  if (items.length === 1 && !isArray(items[0])) return { value: items[0], needsDecoding: false };
  if (items.every(isInteger)) {
    return {
      value: typedValue(
        'xs:integer',
        items.map((item) => item[2]),
      ),
      needsDecoding: false,
    };
  }
  return { value: typedValue('item()', items), needsDecoding: items.some(isArray) };
}
