// Calls the JavaScript of a function, and checks what it returns.
import { messageOf } from '../../base/errors';
import { isThenable } from '../../base/kinds';
import { XPathError } from '../errors';
import { shortName } from '../names';
import { Mismatch } from '../values/mismatch';
import { ANY_SEQUENCE } from '../values/sequenceType';
import { toTagged } from '../values/toTagged';
import type { Tagged } from '../values/tagged';
import type { Callee, Focus, Signature } from './definition';

export interface Callable {
  readonly signature: Signature;
  readonly origin: 'fake' | 'library' | 'standard';
}

export function invoke(target: Callable, call: Callee, focus: Focus | undefined, args: unknown[]): Tagged[] {
  let value: unknown;
  try {
    value = call.apply(focus as Focus, args);
  } catch (error) {
    if (target.origin === 'standard' && error instanceof XPathError) throw error;
    throw new XPathError('FOER0000', `${subjectOf(target)} threw: ${messageOf(error)}`, { cause: error });
  }
  if (!isThenable(value)) return checkResult(target, value);
  // Nobody will wait for it, so its rejection must not end the process.
  value.then(undefined, () => {});
  const fix =
    target.origin === 'fake' ? 'Use mockReturnValue, not mockResolvedValue.' : 'Await the data beforehand.';
  throw wrongResult(target, `returned a promise, but XPath functions are synchronous. ${fix}`);
}

function checkResult(target: Callable, value: unknown): Tagged[] {
  const { returns = ANY_SEQUENCE } = target.signature;
  try {
    // Whatever a function for a side effect returns is dropped, as with `(line) => lines.push(line)`.
    return toTagged(returns.item.kind === 'empty' ? null : value, returns);
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    const fix = target.origin === 'fake' && value === undefined ? ' Give it a mockReturnValue.' : '';
    throw wrongResult(target, `must return ${returns.text}, but its result is ${error.message}${fix}`);
  }
}

export function wrongResult(target: Callable, problem: string): XPathError {
  return new XPathError('XPTY0004', `${subjectOf(target)} ${problem}`, { isMisuse: true });
}

function subjectOf({ origin, signature }: Callable): string {
  return `The ${origin === 'fake' ? 'fake of' : 'function'} ${shortName(signature.name)}`;
}
