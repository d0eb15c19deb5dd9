import { XS } from '../../xml/namespaces';
import { FN } from '../names';
import { childOf, contentOf, type Ast, type Yield } from '../syntax/ast';
import type { SequenceType } from '../values/sequenceType';

const BY_KIND: [RegExp, Yield][] = [
  [/^(\w*[eE]qualOp|\w+ThanOp|(eq|ne|lt|le|gt|ge|is|and|or|nodeBefore|nodeAfter)Op)$/, 'boolean'],
  [/^(quantifiedExpr|instanceOfExpr|castableExpr)$/, 'boolean'],
  [/^((integer|decimal|double)ConstantExpr|rangeSequenceExpr|unary\w+Op)$/, 'number'],
  [/^(stringConstantExpr|stringConcatenateOp)$/, 'string'],
  [/^(rootExpr|unionOp|intersectOp|exceptOp|elementConstructor|computed\w+Constructor)$/, 'nodes'],
];

const BY_FUNCTION: [RegExp, Yield][] = [
  [/^(not|boolean|true|false|exists|empty|contains|starts-with|ends-with|deep-equal|lang)$/, 'boolean'],
  [/^(count|number|string-length|position|last|round|floor|ceiling|abs|integer|decimal|double)$/, 'number'],
  [/^(string|string-join|concat|normalize-space|substring.*|(upper|lower)-case|(local-)?name)$/, 'string'],
];

/** What is certain about every item of an expression's value. */
export function yieldOf(node: Ast): Yield | undefined {
  const { kind, children, yields } = node;
  if (yields) return yields;
  switch (kind) {
    case 'pathExpr':
    case 'simpleMapExpr':
      return yieldOf(children.at(-1)!);
    case 'stepExpr':
      if (childOf(node, 'lookup')) return undefined;
      return childOf(node, 'xpathAxis') ? 'nodes' : yieldOf(contentOf(node, 'filterExpr')!);
    case 'flworExpr':
      return yieldOf(contentOf(node, 'returnClause')!);
    case 'sequenceExpr':
      return commonYield(children);
    case 'ifThenElseExpr':
      return commonYield([contentOf(node, 'thenClause')!, contentOf(node, 'elseClause')!]);
    case 'functionCallExpr':
      return yieldOfCall(node);
  }
  if (/^(add|subtract|multiply|i?div|mod)Op$/.test(kind)) {
    return children.every((operand) => isNumeric(operand.children[0]!)) ? 'number' : undefined;
  }
  return BY_KIND.find(([pattern]) => pattern.test(kind))?.[1];
}

function yieldOfCall(node: Ast): Yield | undefined {
  const { attributes, text } = childOf(node, 'functionName')!;
  const args = childOf(node, 'arguments')!.children;
  if ((attributes.URI !== FN && attributes.URI !== XS) || args.some(isPlaceholder)) return undefined;
  if (/^(sum|avg|min|max)$/.test(text)) return args.every(isNumeric) ? 'number' : undefined;
  return BY_FUNCTION.find(([pattern]) => pattern.test(text))?.[1];
}

/** Arithmetic reads a node as a number. */
function isNumeric(node: Ast): boolean {
  const yields = yieldOf(node);
  return yields === 'number' || yields === 'nodes';
}

function commonYield(nodes: readonly Ast[]): Yield | undefined {
  const isEmpty = ({ kind, children }: Ast): boolean => kind === 'sequenceExpr' && children.length === 0;
  const found = new Set(nodes.filter((node) => !isEmpty(node)).map(yieldOf));
  if (found.has(undefined)) return undefined;
  return found.size === 1 ? [...found][0] : 'plain';
}

export function isPlaceholder({ kind }: Ast): boolean {
  return kind === 'argumentPlaceholder';
}

export function yieldOfType({ item }: SequenceType): Yield | undefined {
  if (item.kind === 'node') return 'nodes';
  if (item.kind === 'empty') return 'plain';
  if (item.kind !== 'atomic' || item.family === 'date' || item.family === 'lexical') return undefined;
  return item.family === 'integer' ? 'number' : item.family;
}
