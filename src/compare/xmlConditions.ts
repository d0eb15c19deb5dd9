import { loadOnce } from '../base/loadOnce';
import { Condition } from '../conditions/Condition';
import { withSlip } from '../conditions/slips';
import type { Verdict } from '../conditions/verdict';
import { rootOf } from '../xml/dom';
import { shortened } from '../xml/path';
import type { XmlSource } from '../xml/read';
import { mistakeAbout, plainlyFits, prepareComparison } from './comparison';
import { readExpected, type ExpectedXml } from './expected';
import { checkCompareOptions, type Extent, type XmlCompareOptions } from './options';
import { elementItem } from './toItems';

const failures = loadOnce(() => require('./failure') as typeof import('./failure'));

/**
 * Holds for XML that says the same as `expected`, however it is written.
 *
 * @example
 * expect(send).toHaveBeenCalledWith(equalsXml('<ping id="1"/>'));
 */
export function equalsXml(expected: XmlSource, options?: XmlCompareOptions): Condition {
  return xmlCondition('equalsXml', expected, options);
}

/**
 * Holds for XML that has all that `expected` has. Further elements and attributes may be there, and an empty
 * expected element asks only that it be there.
 *
 * @example
 * billing.on({ payload: matchesXml('<Pay xmlns="urn:billing"><currency>EUR</currency></Pay>') }, answer);
 */
export function matchesXml(expected: XmlSource, options?: XmlCompareOptions): Condition {
  return xmlCondition('matchesXml', expected, options, { partial: true });
}

/**
 * Holds for XML that has, at any depth, an element equal to `fragment`.
 *
 * @example
 * billing.received(containsXml('<sku xmlns="urn:billing">A-1</sku>'));
 */
export function containsXml(fragment: XmlSource, options?: XmlCompareOptions): Condition {
  return xmlCondition('containsXml', fragment, options, { anywhere: true });
}

/** @internal */
export function xmlCondition(
  owner: string,
  source: unknown,
  options?: XmlCompareOptions,
  extent?: Extent,
): Condition {
  return conditionFor(readExpected(owner, source, { ...checkCompareOptions(owner, options), ...extent }));
}

/** @internal */
export function conditionFor(wanted: ExpectedXml): Condition {
  const { partial, anywhere } = wanted.rules;
  const verb = anywhere ? 'contains' : partial ? 'matches' : 'equals';
  return new Condition(
    () => `${verb} XML ${failures().summaryOf(elementItem(rootOf(wanted.node()), { read: wanted.read }))}`,
    (subject) =>
      plainlyFits(subject, wanted)
        ? { pass: true, explain: () => judge(subject, wanted).explain() }
        : judge(subject, wanted),
  );
}

function judge(subject: unknown, wanted: ExpectedXml): Verdict {
  const comparison = prepareComparison(subject, wanted);
  const { actual, equality, rules, actualPathOf } = comparison;
  const found = equality.find(actual);
  if (found) {
    const explain = (): string =>
      rules.anywhere
        ? `found at ${shortened(actualPathOf(found.node))}`
        : `received ${failures().summaryOf(actual)}`;
    return { pass: true, explain };
  }
  const failure = {
    pass: false,
    explain: () => failures().explainFailure(comparison),
    mistake: () => mistakeAbout(comparison),
    distance: () => failures().distanceOfFailure(comparison),
  };
  return withSlip(failure, () => failures().slipIn(comparison, wanted));
}
