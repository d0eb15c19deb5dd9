import { slimdom, type Element, type Node } from '../../xml/dom';
import { parseRegex, type RegexNode } from '../../xml/regex/parseRegex';
import type { Item } from '../items/Item';
import { adopt } from '../items/sequences';
import { FN } from '../namespaces';
import { consuming } from './regex';

export function analyzeString(input: string | null, pattern: string, flags = ''): Item {
  const text = input ?? '';
  const plain = consuming(pattern, flags);
  const regExp = new RegExp(plain, `${plain.flags}d`);
  const parents = parentsOfGroups(parseRegex(pattern, flags));
  const document = new (slimdom().Document)();
  const add = (parent: Node, name: string): Element => parent.appendChild(document.createElementNS(FN, name));
  const write = (element: Element, from: number, to: number): void => {
    if (to > from) element.append(text.slice(from, to));
  };

  /** A group that matched in an earlier round of a repetition lies outside its parent, and is left out. */
  const fill = (element: Element, number: number, spans: RegExpIndicesArray): void => {
    const [start, end] = spans[number]!;
    let at = start;
    const inner = [...parents.keys()].filter((each) => parents[each] === number && spans[each]);
    for (const each of inner.sort((a, b) => spans[a]![0] - spans[b]![0])) {
      if (spans[each]![0] < at || spans[each]![1] > end) continue;
      write(element, at, spans[each]![0]);
      const group = add(element, 'group');
      group.setAttribute('nr', String(each));
      fill(group, each, spans);
      at = spans[each]![1];
    }
    write(element, at, end);
  };

  const result = add(document, 'analyze-string-result');
  let at = 0;
  for (const match of text.matchAll(regExp)) {
    if (match.index > at) write(add(result, 'non-match'), at, match.index);
    fill(add(result, 'match'), 0, match.indices!);
    at = match.index + match[0].length;
  }
  if (at < text.length) write(add(result, 'non-match'), at, text.length);
  return adopt(result);
}

/** For each group by its number, the number of the one around it. The whole match is 0. */
function parentsOfGroups(node: RegexNode, around = 0, parents = [-1]): number[] {
  if (node.kind === 'repeat') parentsOfGroups(node.node, around, parents);
  if (node.kind !== 'group') return parents;
  const number = node.captures ? parents.push(around) - 1 : around;
  for (const inner of node.branches.flat()) parentsOfGroups(inner, number, parents);
  return parents;
}
