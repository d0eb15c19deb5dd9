import { didYouMean } from '../../base/nearestName';
import { print } from '../../base/print';
import { indent, plural } from '../../base/text';
import { Condition } from '../../conditions/Condition';
import { changeBetween, mismatchesIn } from '../../compare/changes';
import { closestChange } from '../../compare/closest';
import { mistakeAbout, prepareComparison, type Comparison } from '../../compare/comparison';
import { explainChange, shortened, summaryOf } from '../../compare/explain';
import { walk, type Item } from '../../compare/items';
import type { XmlCompareOptions } from '../../compare/options';
import { rootOf, type Element } from '../../xml/dom';
import type { XmlSource } from '../../xml/read';
import { readArguments } from '../../compare/readArguments';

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
  const { expected: wanted, options, describe } = readArguments(owner, source, given);
  const fragment = { ...wanted, node: () => rootOf(wanted.node()) };
  return new Condition(
    () => `contains XML ${describe()}`,
    (subject) => {
      const comparison = prepareComparison(subject, fragment, options);
      const { expected, actual, equality, actualPathOf } = comparison;
      const candidates: Item[] = [];
      walk(actual, (item) => item.name === expected.name && candidates.push(item));
      const found = candidates.find((candidate) => equality.fits(expected, candidate));
      if (found) return { pass: true, explain: () => `found at ${shortened(actualPathOf(found.node))}` };
      return {
        pass: false,
        explain: () => explainAbsence(candidates, comparison),
        mistake: () => mistakeAbout(comparison) ?? forgottenNamespace(candidates, comparison),
      };
    },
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
  const advice = forgottenNamespace(candidates, comparison);
  return `${heading}\n${indent(explainChange(change, comparison))}${advice ? `\n\n${advice}` : ''}`;
}

/** A fragment that is copied out of a document loses the default namespace that an ancestor declared. */
function forgottenNamespace(
  candidates: readonly Item[],
  { expected, equality }: Comparison,
): string | undefined {
  if (expected.uri !== '' || (expected.node as Element).hasAttribute('xmlns')) return undefined;
  const twin = candidates.find(
    (item) => item.uri !== '' && mismatchesIn(changeBetween(expected, item, equality)).length === 1,
  );
  return (
    twin &&
    `The fragment is in no namespace, and is otherwise there. Add xmlns=${print(twin.uri)} to its root, or xmlns="" if you mean none.`
  );
}
