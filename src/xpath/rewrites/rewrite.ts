// Puts our operations in the place of the expressions that compile/leftToEngine.ts does not leave to fontoxpath.
import { textOfAtomic } from '../atomic/cast';
import { areSame } from '../atomic/compare';
import { isLong } from '../atomic/numbers';
import { fail } from '../errors';
import { held, membersOf, type ArrayItem } from '../items/collections';
import type { Embed, Operation } from '../items/Evaluation';
import { hasType, isAtomic, itemOf, typeOf, type Item } from '../items/Item';
import { itemsIn } from '../items/sequences';
import { mapOf, valueAt } from '../standard/maps';
import { ast, childOf, contentOf, mapChildren, type Ast } from '../syntax/ast';
import { contextItem, ifThenElse, letIn, operation } from '../syntax/build';
import { COMPARISON, isPlaceholder } from '../syntax/yields';
import { flwor } from './flwor';
import { arithmetic, comparison, intersectOrExcept, literal, range, single } from './operators';
import { tryCatch } from './tryCatch';
import { castExpression, instanceOf, treatAs, typedFunction } from './types';

type Rewrite = (node: Ast, embed: Embed) => Ast;

function withTexts(items: Item[]): Item[] {
  return items.flatMap((item) => {
    if (typeOf(item) === 'array') return withTexts(membersOf(item).flat());
    return isAtomic(item) ? itemOf('string', textOfAtomic(item)) : item;
  });
}

const asTexts: Operation = ([value]) => withTexts(itemsIn(value!));

/** fontoxpath writes the values in a constructor, or around `||`, as JavaScript does. */
const content: Rewrite = (node, embed) =>
  mapChildren(node, (child) => (child.kind === 'stringConstantExpr' ? child : embed(asTexts, [child])));

const wrappedContent: Rewrite = (node, embed) => mapChildren(node, (wrapper) => content(wrapper, embed));

const asNumbers: Operation = ([value]) =>
  itemsIn(value!).map((item) => (isLong(item) ? { ...item, value: Number(item.value) } : item));

/** A function that the application registered with fontoxpath knows no decimals but JavaScript's numbers. */
const foreignCall: Rewrite = ({ kind, children: [name, args] }, embed) =>
  ast(kind, [name!, mapChildren(args!, (each) => (isPlaceholder(each) ? each : embed(asNumbers, [each])))]);

const makeMap: Operation = (args, evaluation) => {
  const entries = args.flatMap((key, at) => {
    if (at % 2) return [];
    const item =
      single(key, evaluation, 'The key of a map') ?? fail('XPTY0004', 'The key of a map is empty.');
    return { key: item, value: held(itemsIn(args[at + 1]!)) };
  });
  return [mapOf(entries, 'XQDY0137')];
};

const mapConstructor: Rewrite = ({ children }, embed) =>
  embed(
    makeMap,
    children.flatMap((entry) => entry.children.map((part) => contentOf(part)!)),
  );

const lookUp: Operation = ([targets, keys], evaluation) => {
  const wanted = evaluation.atomize(itemsIn(keys!));
  return itemsIn(targets!).flatMap((target) =>
    wanted.flatMap((key) => {
      if (typeOf(target) === 'map') return valueAt(target, key);
      if (typeOf(target) !== 'array' || !hasType(key, 'integer')) {
        fail('XPTY0004', '"?" needs a map, or an array and an integer.');
      }
      const member =
        (target as ArrayItem).members[Number(key.value) - 1] ?? fail('FOAY0001', 'Array index out of bounds');
      return itemsIn(member());
    }),
  );
};

/** `$map?($key)` */
const computedLookups: Rewrite = (node, embed) => {
  let parts: Ast[] = [];
  for (const part of node.children) {
    const key = part.kind === 'lookup' ? contentOf(part)! : undefined;
    if (!key || /^(NCName|star)$/.test(key.kind)) parts.push(part);
    else parts = [ast('filterExpr', [embed(lookUp, [ast('pathExpr', [ast('stepExpr', parts)]), key])])];
  }
  return ast(node.kind, parts);
};

const isCase: Operation = (args, evaluation) => {
  const [a, b] = args.map((each) => single(each, evaluation, '"switch"'));
  return [itemOf('boolean', a && b ? areSame(a, b) : a === b)];
};

const switchExpression: Rewrite = (node, embed) =>
  letIn('#switch', contentOf(node, 'argExpr')!, (value) =>
    node.children.slice(1, -1).reduceRight(
      (otherwise, clause) => {
        const tests = clause.children.slice(0, -1).map((each) => embed(isCase, [value, contentOf(each)!]));
        return ifThenElse(
          tests.reduce((a, b) => operation('orOp', a, b)),
          contentOf(clause, 'resultExpr')!,
          otherwise,
        );
      },
      contentOf(childOf(node, 'switchExprDefaultClause'), 'resultExpr')!,
    ),
  );

const REWRITES: [kinds: RegExp, Rewrite][] = [
  [COMPARISON, comparison],
  [/ConstantExpr$/, literal],
  [/^(add|subtract|multiply|i?div|mod|unary\w+)Op$/, arithmetic],
  [/^rangeSequenceExpr$/, range],
  [/^(intersect|except)Op$/, intersectOrExcept],
  [/^cast(able)?Expr$/, castExpression],
  [/^instanceOfExpr$/, instanceOf],
  [/^treatExpr$/, treatAs],
  [/^inlineFunctionExpr$/, typedFunction],
  [/^flworExpr$/, flwor],
  [/^tryCatchExpr$/, tryCatch],
  [/^switchExpr$/, switchExpression],
  [/^mapConstructor$/, mapConstructor],
  [/^stepExpr$/, computedLookups],
  [/^unaryLookup$/, (node, embed) => embed(lookUp, [contextItem, contentOf(node)!])],
  [/^functionCallExpr$/, foreignCall],
  [/^(stringConcatenateOp|computed(Text|Comment)Constructor)$/, wrappedContent],
  [/^(elementContent|(content|attributeValue|value|piValue)Expr)$/, content],
];

export function rewrite(node: Ast, embed: Embed): Ast {
  const [, change] = REWRITES.find(([kinds]) => kinds.test(node.kind))!;
  return change(node, embed);
}
