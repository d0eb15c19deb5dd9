// fontoxpath compares two nodes by scanning their siblings, so whatever makes it sort is quadratic. A path is
// rewritten to steps whose order is known, and where it is not, to a sort of our own.
import type { Embed, Operation } from '../items/Evaluation';
import { itemsIn } from '../items/sequences';
import { FN } from '../namespaces';
import { ast, childOf, contentOf, mapChildren, somewhereIn, type Ast } from '../syntax/ast';
import { contextItem, fn, ifThenElse, isInstance, letIn, mapEach, sequence } from '../syntax/build';
import { yieldOf } from '../syntax/yields';

/** What is known of a sequence of nodes. `flat` ones are in order, and none lies inside another. */
type Order = 'single' | 'flat' | 'ordered' | 'unknown';
type Sort = (nodes: Ast) => Ast;

const ANY_NODE = ast('anyKindTest');

const inDocumentOrder: Operation = ([nodes], evaluation) => evaluation.inDocumentOrder(itemsIn(nodes!));

export function linearizePaths(program: Ast, embed: Embed): Ast {
  const sort: Sort = (nodes) => embed(inDocumentOrder, [nodes], 'nodes');
  const visit = (original: Ast): Ast => {
    const node = mapChildren(original, visit);
    if (node.kind === 'pathExpr' && node.children.length > 1) {
      return { ...rewritePath(mergeDescendantSteps(node.children), sort), yields: yieldOf(original) };
    }
    const isWideUnion = node.kind === 'unionOp' && somewhereIn(original, reachesFar);
    return isWideUnion ? sort(sequence(...node.children.map(({ children }) => children[0]!))) : node;
  };
  return visit(program);
}

function reachesFar(node: Ast): boolean {
  return (
    node.kind === 'rootExpr' ||
    node.kind === 'varRef' ||
    (node.kind === 'xpathAxis' && node.text.startsWith('descendant'))
  );
}

function axisOf(step: Ast | undefined): string | undefined {
  return childOf(step, 'xpathAxis')?.text;
}

function path(...steps: Ast[]): Ast {
  return ast('pathExpr', steps);
}

function filterStep(value: Ast, ...predicates: Ast[]): Ast {
  return ast('stepExpr', [ast('filterExpr', [value]), ast('predicates', predicates)]);
}

/** `//x[test]` is `/descendant::x[test]`, unless the test counts positions. */
function mergeDescendantSteps(steps: readonly Ast[]): Ast[] {
  const merged: Ast[] = [];
  for (const step of steps) {
    const before = merged.at(-1);
    const followsSlashes =
      axisOf(before) === 'descendant-or-self' &&
      before!.children.length === 2 &&
      childOf(before, 'anyKindTest');
    if (followsSlashes && axisOf(step) === 'child' && !childOf(step, 'predicates')?.children.some(mayCount)) {
      merged.splice(-1, 1, {
        ...step,
        children: [ast('xpathAxis', 'descendant'), ...step.children.slice(1)],
      });
    } else merged.push(step);
  }
  return merged;
}

function mayCount(predicate: Ast): boolean {
  const readsPosition = ({ kind, attributes, text }: Ast): boolean =>
    kind === 'functionName' && attributes.URI === FN && /^(position|last|function-lookup)$/.test(text);
  return !/^(boolean|nodes|string)$/.test(yieldOf(predicate) ?? '') || somewhereIn(predicate, readsPosition);
}

function rewritePath([first, ...steps]: Ast[], sort: Sort): Ast {
  const start = contentOf(first, 'filterExpr');
  if (!start || (start.kind === 'contextItemExpr' && !childOf(first, 'lookup'))) {
    return follow(path(first!), orderAfter('single', axisOf(first) ?? 'self')!, steps, sort);
  }
  // Most variables hold one node, from which most steps need no sort.
  const fromVariable = (nodes: Ast): Ast =>
    ifThenElse(
      isInstance(nodes, ANY_NODE, '?'),
      follow(path(filterStep(nodes)), 'single', steps, sort),
      follow(nodes, 'unknown', steps, sort),
    );
  if (start.kind === 'varRef' && first!.children.length === 1) return fromVariable(start);
  return letIn('#start', first!.children.length === 1 ? start : path(first!), fromVariable);
}

function follow(nodes: Ast, order: Order, [step, ...rest]: Ast[], sort: Sort): Ast {
  if (!step) return nodes;
  const axis = axisOf(step);
  if (axis === undefined) {
    const values = mapEach(nodes, step.children.length === 1 ? contentOf(step, 'filterExpr')! : path(step));
    return follow(sortIfNodes(values, sort), 'ordered', rest, sort);
  }
  const next = orderAfter(order, axis);
  const mapped = mapEach(nodes, path(step));
  if (!next) return follow(sort(mapped), axis === 'attribute' ? 'flat' : 'ordered', rest, sort);
  // fontoxpath knows that these steps keep the order, and is quickest when left to itself.
  const staysPath = nodes.kind === 'pathExpr' && order !== 'ordered' && axis !== 'attribute';
  const afterAttribute = axisOf(nodes.children.at(-1)) === 'attribute';
  return follow(staysPath && !afterAttribute ? path(...nodes.children, step) : mapped, next, rest, sort);
}

function sortIfNodes(values: Ast, sort: Sort): Ast {
  const yields = yieldOf(values);
  if (yields && yields !== 'plain') return yields === 'nodes' ? sort(values) : values;
  return letIn('#values', values, (all) => {
    const hasNodes = fn('exists', path(filterStep(all, isInstance(contextItem, ANY_NODE))));
    return ifThenElse(hasNodes, sort(all), all);
  });
}

/** The order of what an axis gives for each node in turn, or nothing if that needs sorting. */
function orderAfter(order: Order, axis: string): Order | undefined {
  if (order === 'unknown') return undefined;
  if (axis === 'self') return order;
  if (axis === 'attribute') return 'flat';
  if (order === 'ordered') return undefined;
  if (axis === 'child') return 'flat';
  if (axis.startsWith('descendant')) return 'ordered';
  if (order === 'flat') return undefined;
  return axis === 'parent' ? 'single' : axis.endsWith('sibling') ? 'flat' : 'ordered';
}
