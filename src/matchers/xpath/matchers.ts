import { checkArguments } from '../../base/checkArguments';
import { assertCondition, type MatcherContext, type MatcherResult } from '../assertCondition';
import { xpathCondition, type XPathArguments } from './hasXPath';

export function toHaveXPath(
  this: MatcherContext,
  received: unknown,
  ...args: XPathArguments
): MatcherResult | Promise<MatcherResult> {
  checkArguments('toHaveXPath', args, 3);
  const hint = { name: 'toHaveXPath', args: args[1] === undefined ? 'xpath' : 'xpath, expected' };
  return assertCondition(this, hint, received, xpathCondition('toHaveXPath', args));
}
