import { isThenable } from '../../base/kinds';
import { show } from '../../conditions/show';
import { isNode } from '../../xml/dom';
import { describeNode } from '../describeNode';

/** Its message completes "… must be of this type, but it is …". */
export class Mismatch extends Error {}

export function mismatch(value: unknown, advice = ''): Mismatch {
  if (isThenable(value)) return new Mismatch('a promise. XPath cannot wait for one: await the value first.');
  return new Mismatch(`${isNode(value) ? describeNode(value) : show(value, 120)}. ${advice}`.trim());
}
