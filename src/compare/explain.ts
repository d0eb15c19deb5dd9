import { print } from '../base/print';
import { clip, indent, listSome } from '../base/text';
import { isSecret, MASK } from '../masking';
import { shortened } from '../xml/path';
import { adviceFor } from './advice';
import { mismatchesIn, type Change, type Mismatch } from './changes';
import type { Comparison } from './comparison';
import { drawDiff } from './diff';
import { pathOf } from './differences';
import type { Item } from './items';
import { inline, safeValue, shownValue, spellOut } from './showItem';
import { onlyPlaceholder } from './valuePattern';

const LISTED = 10;

/** The differences by path, advice for known pitfalls, and a diff. */
export function explainChange(change: Change, comparison: Comparison): string {
  const mismatches = mismatchesIn(change);
  if (mismatches.length === 0)
    return 'A placeholder refused a value, but accepted it when it was asked again.';
  const list = listSome(
    mismatches,
    LISTED,
    (mismatch) => `${shortened(pathOf(mismatch, comparison))}: ${wordsFor(mismatch, comparison)}`,
  );
  const advice = new Set([...mismatches.slice(0, LISTED).flatMap(adviceFor), ...idleAdvice(comparison)]);
  return [list, [...advice].join('\n'), drawDiff(change)].filter(Boolean).join('\n\n');
}

/** One line of XML for a description. */
export function summaryOf(item: Item): string {
  const line = inline(item, safeValue, 60);
  return line.length > 160 ? `${line.slice(0, 160)}…` : line;
}

function wordsFor(mismatch: Mismatch, comparison: Comparison): string {
  const shown = (item: Item): string =>
    item.type === 'text' || item.type === 'attribute' ? quoted(item) : summaryOf(item);
  switch (mismatch.kind) {
    case 'missing':
      return `missing, expected ${shown(mismatch.expected)}`;
    case 'unexpected':
      return `unexpected, received ${shown(mismatch.actual)}`;
    case 'order':
      return `out of order, expected as child ${mismatch.from}, received as child ${mismatch.to}`;
    case 'name':
      return `expected <${mismatch.expected.node.nodeName}>, received <${mismatch.actual.node.nodeName}>`;
    case 'namespace':
      return `expected ${namespaceOf(mismatch.expected)}, received ${namespaceOf(mismatch.actual)}`;
    default:
      return valueWords(mismatch.expected, mismatch.actual, comparison);
  }
}

function valueWords(expected: Item, actual: Item, { equality }: Comparison): string {
  const received = `received ${quoted(actual, expected)}`;
  const placeholder = expected.pattern && onlyPlaceholder(expected.pattern);
  if (!placeholder || isSecret(actual.node)) return `expected ${quoted(expected, actual)}, ${received}`;
  const line = `expected a value that ${clip(placeholder.description, 200)}, ${received}`;
  const reason = equality.judge(placeholder, actual.written).explain();
  const addsNothing =
    reason === '' || (!reason.includes('\n') && reason.endsWith(`received ${print(actual.written)}`));
  return addsNothing ? line : `${line}\n${indent(clip(reason, 1000))}`;
}

function quoted(item: Item, other?: Item): string {
  const value = shownValue(item, other);
  if (value === MASK && isSecret(item.node)) return MASK;
  return spellOut(item.pattern ? `"${value}"` : JSON.stringify(value));
}

function namespaceOf({ uri }: Item): string {
  return uri === '' ? 'no namespace' : `namespace ${print(uri)}`;
}

function idleAdvice({ idleXPaths }: Comparison): string[] {
  return idleXPaths.map(
    ({ xpath, pitfall }) => pitfall() ?? `The XPath ${xpath} selected nothing on either side.`,
  );
}
