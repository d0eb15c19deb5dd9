import type { Environment } from '../Environment';
import { XPathError } from '../errors';
import type { Item } from '../items/Item';
import { Mismatch } from './mismatch';
import type { SequenceType } from './sequenceType';
import { toTagged } from './toTagged';
import { isArray } from './tagged';
import { taggedToItem } from './taggedItems';

/** An external variable of a compiled program. */
export interface Binding {
  readonly name: string;
  /** In the `variables` option. */
  readonly key: string;
  readonly type: SequenceType;
  /** The type if the value is a JavaScript array. */
  readonly arrayType: SequenceType | undefined;
}

/** The value in the form that fontoxpath takes. */
export function bindValue({ name, key, type, arrayType }: Binding, { options }: Environment): Item[] {
  const given = options.variables![key];
  try {
    return toTagged(given, (isArray(given) && arrayType) || type).map(taggedToItem);
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    throw new XPathError(
      'XPTY0004',
      `The variable $${name} must be ${type.text}, but it is ${error.message}`,
    );
  }
}
