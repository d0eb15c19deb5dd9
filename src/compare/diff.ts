// A diff drawn from the comparison itself, so that nothing which does not matter shows up as changed.
import { plural } from '../base/text';
import type { Change } from './changes';
import type { Item } from './items';
import { inline, safeValue, startTag } from './showItem';

const MAX_LINES = 40;
const MAX_WIDTH = 240;
/** Of a deep path, the diff shows the innermost levels only. */
const MAX_ANCESTORS = 6;

export function drawDiff(change: Change): string {
  const lines = ['- Expected', '+ Received', ''];
  for (const line of linesOf(innermost(change), '')) {
    if (lines.length === MAX_LINES) return `${lines.join('\n')}\n  …`;
    lines.push(line.length > MAX_WIDTH ? `${line.slice(0, MAX_WIDTH)}…` : line);
  }
  return lines.join('\n');
}

function innermost(change: Change): Change {
  const chain = [change];
  for (let last = change; last.mismatches.length === 0; chain.push(last)) {
    const differing = last.children.filter(({ differs }) => differs);
    if (differing.length !== 1) break;
    last = differing[0]!;
  }
  return chain.at(-MAX_ANCESTORS - 1) ?? change;
}

function* linesOf(change: Change, margin: string): Generator<string> {
  const { expected, actual, mismatches, children, differs } = change;
  const kinds = mismatches.map(({ kind }) => kind);
  const hasOwn = kinds.some((kind) => kind !== 'order');
  const withNamespace = mismatches.some((each) => each.kind === 'namespace' && each.actual === actual);
  const whole = (item: Item, other?: Item): string =>
    margin + inline(item, safeValue, differs ? 60 : 0, other, withNamespace);

  if (actual?.type === 'document') return yield* childLines(children, margin);
  if (!differs) return yield `  ${whole(actual!)}`;
  if (!expected || !actual || (!hasOwn && !children.some((child) => child.differs))) {
    return yield actual ? `+ ${whole(actual)}` : `- ${whole(expected!)}`;
  }
  if (children.length === 0) return yield* [`- ${whole(expected, actual)}`, `+ ${whole(actual, expected)}`];

  if (hasOwn) yield `- ${margin}${startTag(expected, safeValue, actual, withNamespace)}>`;
  yield `${kinds.length > 0 ? '+' : ' '} ${margin}${startTag(actual, safeValue, expected, withNamespace)}>`;
  yield* childLines(children, `${margin}  `);
  yield `  ${margin}</${actual.node.nodeName}>`;
}

function* childLines(children: readonly Change[], margin: string): Generator<string> {
  const isNear = (index: number): boolean => [-1, 0, 1].some((step) => children[index + step]?.differs);
  for (let index = 0; index < children.length; index++) {
    const start = index;
    while (!isNear(index) && index + 1 < children.length && !isNear(index + 1)) index++;
    const isEqual = children.slice(start, index + 1).every(({ expected }) => expected);
    if (index > start)
      yield `  ${margin}… ${plural(index - start + 1, isEqual ? 'equal node' : 'other node')}`;
    else yield* linesOf(children[index]!, margin);
  }
}
