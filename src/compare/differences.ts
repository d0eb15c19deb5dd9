import { requireRoomFor } from '../xml/input/size';
import type { XmlSource } from '../xml/read';
import { changeBetween, mismatchesIn, type Mismatch } from './changes';
import { plainlyFits, prepareComparison, type Comparison } from './comparison';
import { readExpected } from './expected';
import type { Item } from './items';
import { checkCompareOptions, type XmlCompareOptions } from './options';
import { inline, plainValue, valueOf } from './showItem';

export interface XmlDifference {
  kind: 'text' | 'attribute' | 'name' | 'namespace' | 'order' | 'missing' | 'unexpected';
  /** In the received XML, such as `/order/line[2]/@sku`. */
  path: string;
  /** A value, a name, a namespace, a position or a missing node's markup. `undefined` for `unexpected`. */
  expected: string | undefined;
  /** The same for the received side. `undefined` for `missing`. */
  actual: string | undefined;
}

/**
 * The differences that `toEqualXml` would report, as data. Equal XML gives an empty array.
 *
 * @example
 * compareXml('<a>1</a>', '<a>2</a>'); // [{ kind: 'text', path: '/a', expected: '2', actual: '1' }]
 */
export function compareXml(
  actual: XmlSource,
  expected: XmlSource,
  options?: XmlCompareOptions,
): XmlDifference[] {
  const reference = readExpected('compareXml', expected, checkCompareOptions('compareXml', options));
  if (plainlyFits(actual, reference)) return [];
  const comparison = prepareComparison(actual, reference);
  if (comparison.equality.fits(comparison.expected, comparison.actual)) return [];
  requireRoomFor(comparison.nodeCount, 'explain');
  return mismatchesIn(changeBetween(comparison.expected, comparison.actual, comparison.equality)).map(
    (mismatch) => {
      const [wanted, found] = sidesOf(mismatch);
      return { kind: mismatch.kind, path: pathOf(mismatch, comparison), expected: wanted, actual: found };
    },
  );
}

function sidesOf(mismatch: Mismatch): (string | undefined)[] {
  if (mismatch.kind === 'order') return [String(mismatch.from), String(mismatch.to)];
  const describe = (item: Item): string => {
    if (mismatch.kind === 'name') return item.name;
    if (mismatch.kind === 'namespace') return item.uri;
    const isValue = mismatch.kind === 'text' || item.type === 'attribute' || item.type === 'text';
    return isValue ? valueOf(item) : inline(item, plainValue);
  };
  return [mismatch.expected, mismatch.actual].map((item) => item && describe(item));
}

export function pathOf(mismatch: Mismatch, { actualPathOf, expectedPathOf }: Comparison): string {
  if (mismatch.kind !== 'missing') return actualPathOf(mismatch.actual.node);
  const expectedPath = expectedPathOf(mismatch.expected.node);
  return actualPathOf(mismatch.parent.node) + expectedPath.slice(expectedPath.lastIndexOf('/'));
}
