import { FN } from '../namespaces';
import type { SequenceType } from '../values/sequenceType';
import { childOf, contentOf, type Ast, type Yield } from './ast';

export const COMPARISON = /^(\w*[eE]qualOp|\w+ThanOp|(eq|ne|lt|le|gt|ge)Op)$/;

const BY_KIND: [RegExp, Yield][] = [
  [COMPARISON, 'boolean'],
  [/^((is|and|or|nodeBefore|nodeAfter)Op|quantifiedExpr|instanceOfExpr|castableExpr)$/, 'boolean'],
  [/^doubleConstantExpr$/, 'number'],
  [/^(stringConstantExpr|stringConcatenateOp|CDataSection)$/, 'string'],
  [/^(rootExpr|unionOp|elementConstructor|computed\w+Constructor)$/, 'nodes'],
];

const BY_FUNCTION: [RegExp, Yield][] = [
  [/^(not|boolean|true|false|exists|empty|contains|starts-with|ends-with|lang)$/, 'boolean'],
  [/^(count|string-length|position|last)$/, 'integer'],
  [/^sum$/, 'number'],
  [/^(string|string-join|concat|translate|substring-.*|(upper|lower)-case|(local-)?name)$/, 'string'],
];

/** Whether fontoxpath writes such items, and hands them to JavaScript, as we would. */
export function isPlain(yields: Yield | undefined): boolean {
  return yields !== undefined && yields !== 'number' && yields !== 'atomic';
}

/** What is certain about every item of a linked expression's value. */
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
    case 'integerConstantExpr':
    case 'decimalConstantExpr':
      return yieldOfLiteral(childOf(node, 'value')!.text);
  }
  const isArithmetic = /^((add|subtract|multiply|div|mod|unary\w+)Op|rangeSequenceExpr)$/.test(kind);
  return isArithmetic ? yieldOfArithmetic(node) : BY_KIND.find(([pattern]) => pattern.test(kind))?.[1];
}

/** JavaScript holds 15 digits, and writes what is below a millionth with an exponent. */
function yieldOfLiteral(text: string): Yield | undefined {
  if (/^\d{1,9}$/.test(text)) return 'integer';
  return text.length <= 15 && !text.includes('.000000') ? 'number' : undefined;
}

/** Only for what is exact in JavaScript's numbers: sums of small integers, and doubles, as nodes are read. */
function yieldOfArithmetic({ kind, children }: Ast): Yield | undefined {
  const operands = children.map((operand) => yieldOf(contentOf(operand)!));
  if (operands.every((each) => each === 'integer'))
    return /^(multiply|div|mod)/.test(kind) ? undefined : 'integer';
  if (kind === 'rangeSequenceExpr' || !operands.every((each) => /^(integer|number|nodes)$/.test(each!)))
    return undefined;
  return operands.length === 1 || operands.includes('nodes') ? 'number' : undefined;
}

function yieldOfCall(node: Ast): Yield | undefined {
  const { attributes, text } = childOf(node, 'functionName')!;
  if (attributes.URI !== FN || childOf(node, 'arguments')!.children.some(isPlaceholder)) return undefined;
  return BY_FUNCTION.find(([pattern]) => pattern.test(text))?.[1];
}

function commonYield(nodes: readonly Ast[]): Yield | undefined {
  const isEmpty = ({ kind, children }: Ast): boolean => kind === 'sequenceExpr' && children.length === 0;
  const found = [...new Set(nodes.filter((node) => !isEmpty(node)).map(yieldOf))];
  if (found.length === 1) return found[0];
  if (found.every(isPlain)) return 'plain';
  return found.every((each) => each && each !== 'nodes' && each !== 'plain') ? 'atomic' : undefined;
}

export function isPlaceholder({ kind }: Ast): boolean {
  return kind === 'argumentPlaceholder';
}

export function yieldOfType({ item }: SequenceType): Yield | undefined {
  if (item.kind === 'node') return 'nodes';
  if (item.kind === 'empty') return 'plain';
  if (item.kind !== 'atomic') return item.kind === 'anyAtomic' ? 'atomic' : undefined;
  if (item.localName === 'string' || item.localName === 'boolean') return item.localName;
  return item.localName === 'double' ? 'number' : 'atomic';
}
