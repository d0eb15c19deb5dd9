import { Condition } from '../conditions/Condition';
import { withSlip } from '../conditions/slips';
import type { Verdict } from '../conditions/verdict';
import type { XmlSource } from '../xml/read';
import { changeBetween } from './changes';
import { distanceOfChange } from './closest';
import { mistakeAbout, plainlyFits, prepareComparison } from './comparison';
import { explainChange, summaryOf } from './explain';
import type { XmlCompareOptions } from './options';
import { readArguments, type CompareArguments } from './readArguments';
import { slipIn } from './slips';

/**
 * Holds for XML that says the same as `expected`, however it is written.
 *
 * @example
 * expect(send).toHaveBeenCalledWith(equalsXml('<ping id="1"/>'));
 */
export function equalsXml(expected: XmlSource, options?: XmlCompareOptions): Condition {
  return xmlCondition(readArguments('equalsXml', expected, options));
}

/**
 * Holds for XML that has all that `expected` has. Further elements and attributes may be there, and an empty
 * expected element asks only that it be there.
 *
 * @example
 * billing.on({ payload: matchesXml('<Pay xmlns="urn:billing"><currency>EUR</currency></Pay>') }, answer);
 */
export function matchesXml(expected: XmlSource, options?: XmlCompareOptions): Condition {
  return xmlCondition(readArguments('matchesXml', expected, options, { partial: true }));
}

/** @internal */
export function xmlCondition({ wanted, rules, describe }: CompareArguments): Condition {
  const judge = (subject: unknown): Verdict => {
    if (plainlyFits(subject, wanted)) {
      return {
        pass: true,
        explain: () => `received ${summaryOf(prepareComparison(subject, wanted, rules).actual)}`,
      };
    }
    const comparison = prepareComparison(subject, wanted, rules);
    const { expected, actual, equality } = comparison;
    if (equality.fits(expected, actual))
      return { pass: true, explain: () => `received ${summaryOf(actual)}` };
    const failure = {
      pass: false,
      explain: () => explainChange(changeBetween(expected, actual, equality), comparison),
      mistake: () => mistakeAbout(comparison),
      distance: () => distanceOfChange(changeBetween(expected, actual, equality)),
    };
    return withSlip(failure, () => slipIn(comparison, wanted, rules));
  };
  return new Condition(() => `${rules.partial ? 'matches' : 'equals'} XML ${describe()}`, judge);
}
