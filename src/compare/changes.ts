import { align } from './align';
import type { Equality } from './Equality';
import { contentOf, haveSameName, isTextItem, type Item } from './items';
import { Pairs } from './Pairs';

/** One difference. `parent` is the received item in which the expected one is missing. */
export type Mismatch =
  | { kind: 'text' | 'attribute' | 'name' | 'namespace'; expected: Item; actual: Item }
  | { kind: 'order'; expected: Item; actual: Item; from: number; to: number }
  | { kind: 'missing'; expected: Item; actual?: undefined; parent: Item }
  | { kind: 'unexpected'; expected?: undefined; actual: Item };

/** A row of the two documents laid side by side. */
export interface Change {
  readonly expected?: Item;
  readonly actual?: Item;
  /** Those of this item and its attributes. */
  readonly mismatches: Mismatch[];
  /** Filled only where the content was compared child by child. */
  readonly children: readonly Change[];
  readonly differs: boolean;
}

/** `swaps` are the wrong namespaces that an ancestor has reported: one bad `xmlns` is one difference. */
export function changeBetween(
  expected: Item,
  actual: Item,
  equality: Equality,
  swaps: readonly string[] = [],
): Change {
  const mismatches: Mismatch[] = [];
  let children: Change[] = [];
  const swap = `${expected.uri} ${actual.uri}`;
  const isNewSwap = expected.uri !== actual.uri && !swaps.includes(swap);
  if (expected.name !== actual.name) {
    mismatches.push({ kind: 'name', expected, actual });
  } else {
    if (isNewSwap) mismatches.push({ kind: 'namespace', expected, actual });
    const known = isNewSwap ? [...swaps, swap] : swaps;
    mismatches.push(...attributeMismatches(expected, actual, equality, known));
    const comparesContent = !equality.asksOnlyPresence(expected);
    if (comparesContent && (expected.children.length > 0 || actual.children.length > 0)) {
      children = childChanges(expected, actual, equality, known);
    } else if (comparesContent && !equality.valueFits(expected, actual)) {
      mismatches.push({ kind: 'text', expected, actual });
    }
  }
  const differs = mismatches.length > 0 || children.some((child) => child.differs);
  return { expected, actual, mismatches, children, differs };
}

/** The first place where two items differ, child by child. It takes no memory to speak of. */
export function firstChange(expected: Item, actual: Item, equality: Equality): Change {
  const [wanted, found] = [expected.children, actual.children];
  const alone = (item: Item): Item => ({ ...item, children: [] });
  const own = changeBetween(alone(expected), alone(actual), equality);
  if (own.differs) return own;
  const index = wanted.findIndex((child, i) => !found[i] || !equality.fits(child, found[i]));
  if (index < 0)
    return found[wanted.length] ? oneSided({ kind: 'unexpected', actual: found[wanted.length]! }) : own;
  if (!found[index]) return oneSided({ kind: 'missing', expected: wanted[index]!, parent: actual });
  return firstChange(wanted[index]!, found[index], equality);
}

function attributeMismatches(
  left: Item,
  right: Item,
  equality: Equality,
  swaps: readonly string[],
): Mismatch[] {
  if (left.attributes.length === 0 && right.attributes.length === 0) return [];
  const pairs = new Pairs();
  pairs.addInTurn(left.attributes, right.attributes, ({ name, uri }) => `${name} ${uri}`);
  pairs.addInTurn(left.attributes, right.attributes, ({ name }) => name);
  const ofExpected = left.attributes.flatMap((expected): Mismatch | [] => {
    const actual = pairs.partnerOf(expected);
    if (!actual) return expected.pattern?.optional ? [] : { kind: 'missing', expected, parent: right };
    if (!haveSameName(expected, actual) && !swaps.includes(`${expected.uri} ${actual.uri}`)) {
      return { kind: 'namespace', expected, actual };
    }
    return equality.valueFits(expected, actual) ? [] : { kind: 'attribute', expected, actual };
  });
  if (equality.partial) return ofExpected;
  return [
    ...ofExpected,
    ...pairs.unpaired(right.attributes).map((actual): Mismatch => ({ kind: 'unexpected', actual })),
  ];
}

/** In the received order, with each missing item after the partner of the one before it. */
function childChanges(left: Item, right: Item, equality: Equality, swaps: readonly string[]): Change[] {
  const [wanted, found] = [contentOf(left), contentOf(right)];
  const { pairs, inOrder } = align(wanted, found, equality);
  const hasMoved = (expected: Item): boolean => !equality.ignoreOrder && !inOrder.has(expected);
  const comparesText = wanted.some(isTextItem);
  const isAllowed = (further: Item): boolean => equality.partial && !(comparesText && isTextItem(further));
  const positions = new Map(wanted.map((item, index) => [item, index + 1]));
  const changes: Change[] = [];
  let passed = 0;
  const addAbsent = (): void => {
    for (let expected; (expected = wanted[passed]) && !inOrder.has(expected); passed++) {
      if (!pairs.partnerOf(expected)) changes.push(oneSided({ kind: 'missing', expected, parent: right }));
      else if (hasMoved(expected)) changes.push({ expected, mismatches: [], children: [], differs: true });
    }
  };

  addAbsent();
  found.forEach((actual, index) => {
    const expected = pairs.partnerOf(actual);
    if (!expected && isAllowed(actual))
      return changes.push({ actual, mismatches: [], children: [], differs: false });
    if (!expected) return changes.push(oneSided({ kind: 'unexpected', actual }));
    const change: Change = equality.fits(expected, actual)
      ? { expected, actual, mismatches: [], children: [], differs: false }
      : changeBetween(expected, actual, equality, swaps);
    if (hasMoved(expected)) {
      change.mismatches.unshift({
        kind: 'order',
        expected,
        actual,
        from: positions.get(expected)!,
        to: index + 1,
      });
    }
    changes.push(hasMoved(expected) ? { ...change, differs: true } : change);
    if (inOrder.has(expected)) {
      passed++;
      addAbsent();
    }
  });
  return changes;
}

function oneSided(mismatch: Mismatch): Change {
  return {
    expected: mismatch.expected,
    actual: mismatch.actual,
    mismatches: [mismatch],
    children: [],
    differs: true,
  };
}

export function mismatchesIn(change: Change, found: Mismatch[] = []): Mismatch[] {
  for (const mismatch of change.mismatches) found.push(mismatch);
  for (const child of change.children) if (child.differs) mismatchesIn(child, found);
  return found;
}
