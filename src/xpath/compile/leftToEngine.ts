// What fontoxpath gets right by itself. Everything else is rewritten, which loads the code that does so.
import { splitName } from '../../xml/qname';
import { FN } from '../namespaces';
import { childOf, contentOf, somewhereIn, type Ast, type Yield } from '../syntax/ast';
import { COMPARISON, isPlain, yieldOf } from '../syntax/yields';

const ALWAYS =
  /^(count|exists|empty|not|boolean|true|false|position|last|(local-)?name|(upper|lower)-case|translate)$/;
const WITHOUT_COLLATION = /^(contains|(starts|ends)-with|substring-(before|after))$/;

/** `args` are those of a direct call, or the context item if there are none. */
export function isLeftToEngine(name: string, args: readonly (Yield | undefined)[]): boolean {
  const { namespace, localName } = splitName(name);
  if (namespace !== FN) return false;
  if (/^(string|concat|string-(join|length))$/.test(localName)) return args.every(isPlain);
  if (localName === 'sum') return args.length === 1 && args[0] === 'nodes';
  return ALWAYS.test(localName) || (args.length === 2 && WITHOUT_COLLATION.test(localName));
}

const isNumber = (yields: Yield | undefined): boolean => yields === 'integer' || yields === 'number';

const isComputedKey = (lookup: Ast): boolean =>
  !/^(NCName|star|integerConstantExpr)$/.test(contentOf(lookup)!.kind);

/** For a node whose children are linked. */
export function needsRewrite(node: Ast): boolean {
  const { kind, children } = node;
  const operands = (): (Yield | undefined)[] => children.map((operand) => yieldOf(contentOf(operand)!));
  if (COMPARISON.test(kind)) {
    const found = operands();
    if (!found.every((yields) => yields === 'number' || isPlain(yields))) return true;
    // It orders strings by UTF-16 units, and compares each node with each.
    return (
      !found.some(isNumber) &&
      (!/^(equal|notEqual|eq|ne)Op$/.test(kind) || found.every((yields) => yields === 'nodes'))
    );
  }
  switch (kind) {
    case 'integerConstantExpr':
    case 'decimalConstantExpr':
    case 'addOp':
    case 'subtractOp':
    case 'multiplyOp':
    case 'divOp':
    case 'modOp':
    case 'unaryMinusOp':
    case 'unaryPlusOp':
    case 'rangeSequenceExpr':
      return yieldOf(node) === undefined;
    case 'stringConcatenateOp':
      return !operands().every(isPlain);
    case 'elementContent':
    case 'contentExpr':
    case 'attributeValueExpr':
    case 'valueExpr':
    case 'piValueExpr':
      return !children.every((child) => isPlain(yieldOf(child)));
    case 'flworExpr':
      return children.some(
        (clause) =>
          clause.kind.endsWith('ByClause') || clause.children.some((item) => childOf(item, 'allowingEmpty')),
      );
    case 'instanceOfExpr':
      return somewhereIn(children[1]!, (type) =>
        /^(void|parenthesized|typed|anyFunction|document)/.test(type.kind),
      );
    case 'stepExpr':
      return children.some((child) => child.kind === 'lookup' && isComputedKey(child));
    case 'unaryLookup':
      return isComputedKey(node);
    case 'inlineFunctionExpr':
      return children.some(
        (child) => child.kind !== 'functionBody' && somewhereIn(child, (type) => type.kind === 'atomicType'),
      );
    default:
      return /^(idivOp|intersectOp|exceptOp|(cast|castable|treat|tryCatch|switch)Expr|(map|computedText|computedComment)Constructor)$/.test(
        kind,
      );
  }
}
