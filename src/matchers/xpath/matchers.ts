import type { XPathOptions } from '../../xml/xpath/evaluate';
import { assertCondition, type MatcherContext, type MatcherResult } from '../assertCondition';
import { hasXPath } from './hasXPath';

export function toHaveXPath(
  this: MatcherContext,
  received: unknown,
  expression: string,
  expected?: unknown,
  options?: XPathOptions,
): MatcherResult | Promise<MatcherResult> {
  const hint = { name: 'toHaveXPath', args: expected === undefined ? 'xpath' : 'xpath, expected' };
  return assertCondition(this, hint, received, hasXPath(expression, expected, options));
}
