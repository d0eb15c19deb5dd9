// Says how far a path got: the longest leading part that matched, and what was there instead of the rest.
import { isUsageError } from '../../base/errors';
import { listSome, plural } from '../../base/text';
import { isNode, isElement, type Node } from '../../xml/dom';
import { describeNode } from '../../xpath/describeNode';
import type { Environment } from '../../xpath/Environment';
import { rootOf } from '../../xpath/nodes';
import { programFor, type Program } from '../../xpath/Program';
import { maskExpression } from '../../masking';
import type { Tagged } from '../../xpath/values/tagged';
import { Display } from './Display';
import { firstPathIn } from './firstPath';
import { localNameIn, whatIsThere } from './whatIsThere';

export function explainMiss(program: Program, environment: Environment, items: Tagged[]): string {
  const parts = items.some(isNode) ? [] : firstPathIn(program.text);
  const display = new Display(program, environment);
  let matched: Node[] = [];
  for (const [index, part] of parts.entries()) {
    const path = parts.slice(0, index + 1).join('');
    const isWhole = index > 0 && items.length === 0 && path.trim() === program.text.trim();
    const nodes = isWhole ? [] : nodesOf(path, environment.forExplaining());
    if (!nodes) return '';
    if (nodes.length === 0) {
      const before = maskExpression(parts.slice(0, index).join('').trim());
      const failing = maskExpression(before + part)
        .slice(before.length)
        .trim();
      const context = environment.node!;
      const start = part.startsWith('/') ? rootOf(context) : context;
      const heading =
        index > 0
          ? `${before} matches ${plural(matched.length, 'node')}, but then ${failing} matches nothing.`
          : `${failing} matches nothing, starting from ${describeNode(start)}.${adviceOnStart(part, context, start)}`;
      return `${heading}\n${whatIsThere(index > 0 ? matched : [start], part.trim(), display)}`;
    }
    matched = nodes;
  }
  // The path is fine, so its values are what made the expression around it false.
  if (matched.length === 0 || items[0] !== false) return '';
  const found = listSome(matched, 5, (node) => `  ${display.item(node)}`);
  return `${maskExpression(parts.join('').trim())} matches:\n${found}`;
}

function nodesOf(path: string, environment: Environment): Node[] | undefined {
  try {
    const items = programFor('hasXPath', path, 'XPath').evaluate(environment);
    return items.every(isNode) ? items : undefined;
  } catch (error) {
    if (isUsageError(error)) return undefined;
    throw error;
  }
}

function adviceOnStart(step: string, context: Node, start: Node): string {
  if (!isElement(context) && /^[\w*]/.test(step)) return ' To search at any depth, start with //.';
  if (!isElement(context) || localNameIn(step) !== context.localName) return '';
  return start === context
    ? ' That element is the context item, so leave out its name.'
    : ` A leading / starts at the document. To start at <${context.nodeName}>, leave out this step.`;
}
