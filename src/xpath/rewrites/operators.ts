// Operators whose operands may be decimals, long integers, dates or durations.
import { calculate, withSign, type Operator } from '../atomic/arithmetic';
import { untypedAsDouble } from '../atomic/cast';
import { holds, withTypesOfEachOther, type Comparison } from '../atomic/compare';
import { Decimal, decimalItem, isLong } from '../atomic/numbers';
import { fail } from '../errors';
import type { Embed, Evaluation, Operation } from '../items/Evaluation';
import { isTextual, itemOf, type Item } from '../items/Item';
import { itemsIn, type Sequence } from '../items/sequences';
import { ast, childOf, contentOf, mapChildren, type Ast } from '../syntax/ast';

const GENERAL: Record<string, Comparison> = {
  equalOp: 'eq',
  notEqualOp: 'ne',
  lessThanOp: 'lt',
  lessThanOrEqualOp: 'le',
  greaterThanOp: 'gt',
  greaterThanOrEqualOp: 'ge',
};

const operandsOf = ({ children }: Ast): Ast[] => children.map((operand) => contentOf(operand)!);

/** The one atomic value of an operand, if it has any. */
export function single(sequence: Sequence, evaluation: Evaluation, what: string): Item | undefined {
  const [item, other] = evaluation.atomize(itemsIn(sequence));
  return other ? fail('XPTY0004', `${what} takes one value, but it was given a sequence of several.`) : item;
}

/** For an operator that gives nothing if an operand is empty. */
function onSingles(what: string, compute: (...operands: Item[]) => Item): Operation {
  return (args, evaluation) => {
    const operands = args.map((each) => single(each, evaluation, what));
    return operands.includes(undefined) ? [] : [compute(...(operands as Item[]))];
  };
}

export function literal(node: Ast, embed: Embed): Ast {
  const item = decimalItem(node.kind.replace('ConstantExpr', ''), new Decimal(childOf(node, 'value')!.text));
  return embed(() => [item], [], 'atomic');
}

export function arithmetic(node: Ast, embed: Embed): Ast {
  const operator = node.kind.replace(/Op$/, '');
  const operation = onSingles('Arithmetic', (a, b) =>
    b
      ? calculate(operator as Operator, untypedAsDouble(a!), untypedAsDouble(b))
      : withSign(operator === 'unaryMinus' ? -1 : 1, untypedAsDouble(a!)),
  );
  return embed(operation, operandsOf(node), 'atomic');
}

export function comparison(node: Ast, embed: Embed): Ast {
  const name = node.kind.slice(0, 2) as Comparison;
  const operation = GENERAL[node.kind]
    ? comparingSequences(GENERAL[node.kind]!)
    : onSingles(`"${name}"`, (a, b) => itemOf('boolean', holds(name, ...withTypesOfEachOther(a!, b!))));
  return embed(operation, operandsOf(node), 'boolean');
}

/** The left side is read only as far as it is needed. */
function comparingSequences(name: Comparison): Operation {
  return ([left, right], evaluation) => {
    if (left!.first() === null) return [itemOf('boolean', false)];
    const others = evaluation.atomize(itemsIn(right!));
    const texts =
      name === 'eq' && others.length > 1 && others.every(isTextual)
        ? new Set(others.map(({ value }) => value))
        : undefined;
    const hasPartner = (item: Item): boolean =>
      texts && isTextual(item)
        ? texts.has(item.value)
        : others.some((other) => holds(name, ...withTypesOfEachOther(item, other, 'double')));
    for (let next = left!.value.next(0); !next.done && others.length > 0; next = left!.value.next(0)) {
      if (evaluation.atomize([next.value]).some(hasPartner)) return [itemOf('boolean', true)];
    }
    return [itemOf('boolean', false)];
  };
}

const refuseLong: Operation = ([bound]) =>
  itemsIn(bound!).map((item) =>
    isLong(item) ? fail('FOAR0002', 'The bounds of a range must be integers within 2^53.') : item,
  );

export function range(node: Ast, embed: Embed): Ast {
  return {
    ...mapChildren(node, (bound) => ast(bound.kind, [embed(refuseLong, bound.children)])),
    yields: 'atomic',
  };
}

/** fontoxpath's own sort both sides in quadratic time. */
export function intersectOrExcept(node: Ast, embed: Embed): Ast {
  const keepsShared = node.kind === 'intersectOp';
  const operation: Operation = (args, evaluation) => {
    const [left, right] = args.map((each) => evaluation.inDocumentOrder(itemsIn(each)));
    const others = new Set(right!.map((item) => evaluation.nodeOf(item)));
    return left!.filter((item) => others.has(evaluation.nodeOf(item)) === keepsShared);
  };
  return embed(operation, operandsOf(node), 'nodes');
}
