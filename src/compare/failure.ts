// What is said of a comparison that failed. It loads at the first failure that somebody looks into.
import { didYouMean } from '../base/nearestName';
import { indent, plural } from '../base/text';
import { UNKNOWN_DISTANCE } from '../conditions/verdict';
import { lackOfRoomFor } from '../xml/input/size';
import { shortened } from '../xml/path';
import { changeBetween, firstChange, type Change } from './changes';
import { closestChange, distanceOfChange } from './closest';
import type { Comparison } from './comparison';
import { explainChange, summaryOf } from './explain';
import { itemsNamed, walk } from './items';

export { summaryOf };
export { slipIn } from './slips';

export function explainFailure(comparison: Comparison): string {
  const { expected, actual, equality, rules, nodeCount } = comparison;
  const lack = lackOfRoomFor(nodeCount, 'explain');
  if (lack === undefined) {
    return rules.anywhere
      ? explainAbsence(comparison)
      : explainChange(changeBetween(expected, actual, equality), comparison);
  }
  const isByPosition = !rules.anywhere && !rules.partial && !rules.ignoreOrder;
  const first = isByPosition ? explainChange(firstChange(expected, actual, equality), comparison) : '';
  return `${first}\n\nThe differences are not all listed: ${lack}`.trimStart();
}

export function distanceOfFailure(comparison: Comparison): number {
  const { expected, actual, equality, rules, nodeCount } = comparison;
  if (lackOfRoomFor(nodeCount, 'explain') !== undefined) return UNKNOWN_DISTANCE;
  const change = rules.anywhere ? closestIn(comparison) : changeBetween(expected, actual, equality);
  return change ? distanceOfChange(change) : 0.95;
}

function closestIn({ expected, actual, equality }: Comparison): Change | undefined {
  return closestChange(expected, itemsNamed(expected.name, actual), equality);
}

function explainAbsence(comparison: Comparison): string {
  const { expected, actual, actualPathOf } = comparison;
  const change = closestIn(comparison);
  if (!change) {
    const names = new Set<string>();
    walk(actual, ({ type, name }) => type === 'element' && names.add(name));
    return `No element is named ${expected.name}.${didYouMean(expected.name, names)} Received ${summaryOf(actual)}`;
  }
  const count = itemsNamed(expected.name, actual).length;
  const which = count === 1 ? 'The only element' : `The closest of ${plural(count, 'element')}`;
  const heading = `${which} named ${expected.name} is ${shortened(actualPathOf(change.actual!.node))}:`;
  return `${heading}\n${indent(explainChange(change, comparison))}`;
}
