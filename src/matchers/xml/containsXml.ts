import { didYouMean } from '../../base/nearestName';
import { indent, plural } from '../../base/text';
import { Condition } from '../../conditions/Condition';
import { withSlip } from '../../conditions/slips';
import type { Verdict } from '../../conditions/verdict';
import { closestChange, distanceOfChange } from '../../compare/closest';
import { mistakeAbout, plainlyFits, prepareComparison, type Comparison } from '../../compare/comparison';
import { explainChange, shortened, summaryOf } from '../../compare/explain';
import { itemsNamed, walk, type Item } from '../../compare/items';
import type { XmlCompareOptions } from '../../compare/options';
import { rootOf } from '../../xml/dom';
import type { XmlSource } from '../../xml/read';
import { readArguments } from '../../compare/readArguments';
import { slipIn } from '../../compare/slips';

/**
 * Holds for XML that has, at any depth, an element equal to `fragment`.
 *
 * @example
 * billing.received(containsXml('<sku xmlns="urn:billing">A-1</sku>'));
 */
export function containsXml(fragment: XmlSource, options?: XmlCompareOptions): Condition {
  return containmentCondition('containsXml', fragment, options);
}

/** @internal */
export function containmentCondition(owner: string, source: XmlSource, given?: XmlCompareOptions): Condition {
  const { wanted, rules, describe } = readArguments(owner, source, given, { anywhere: true });
  const fragment = { ...wanted, node: () => rootOf(wanted.node()) };
  const search = (subject: unknown): Verdict => {
    const comparison = prepareComparison(subject, fragment, rules);
    const { expected, actual, equality, actualPathOf } = comparison;
    const candidates = itemsNamed(expected.name, actual);
    const found = candidates.find((candidate) => equality.fits(expected, candidate));
    if (found) return { pass: true, explain: () => `found at ${shortened(actualPathOf(found.node))}` };
    const failure = {
      pass: false,
      explain: () => explainAbsence(candidates, comparison),
      mistake: () => mistakeAbout(comparison),
      distance: () =>
        candidates.length > 0 ? distanceOfChange(closestChange(expected, candidates, equality)) : 0.95,
    };
    return withSlip(failure, () => slipIn(comparison, fragment, rules));
  };
  return new Condition(
    () => `contains XML ${describe()}`,
    (subject) =>
      plainlyFits(subject, wanted)
        ? { pass: true, explain: () => search(subject).explain() }
        : search(subject),
  );
}

function explainAbsence(candidates: readonly Item[], comparison: Comparison): string {
  const { expected, actual, equality, actualPathOf } = comparison;
  if (candidates.length === 0) {
    const names = new Set<string>();
    walk(actual, ({ type, name }) => type === 'element' && names.add(name));
    return `No element is named ${expected.name}.${didYouMean(expected.name, names)} Received ${summaryOf(actual)}`;
  }
  const change = closestChange(expected, candidates, equality);
  const which =
    candidates.length === 1 ? 'The only element' : `The closest of ${plural(candidates.length, 'element')}`;
  const heading = `${which} named ${expected.name} is ${shortened(actualPathOf(change.actual!.node))}:`;
  return `${heading}\n${indent(explainChange(change, comparison))}`;
}
