// fontoxpath has no `group by`, sorts by one key in quadratic time, and ignores `allowing empty`. To sort or to
// group, the clauses so far give one array for each binding of their variables, from which the rest binds them anew.
import { cast } from '../atomic/cast';
import { checkCollation, groupsOf, isNotANumber, sortOrder } from '../atomic/compare';
import { fail, XPathError } from '../errors';
import { arrayItem, membersOf } from '../items/collections';
import type { Embed, Evaluation, Operation } from '../items/Evaluation';
import { typeOf, type Item } from '../items/Item';
import { itemsIn } from '../items/sequences';
import { ast, childOf, contentOf, type Ast } from '../syntax/ast';
import * as build from '../syntax/build';

const { callItem, clause, fn, ifThenElse, integerLiteral, squareArray, variable } = build;

export function flwor(node: Ast, embed: Embed): Ast {
  let clauses: Ast[] = [];
  for (const next of node.children) {
    if (next.kind === 'orderByClause') clauses = orderBy(clauses, next, embed);
    else if (next.kind === 'groupByClause') clauses = groupBy(clauses, next, embed);
    else if (next.kind === 'forClause') clauses.push(...next.children.flatMap(forItem));
    else clauses.push(next);
  }
  return ast(node.kind, clauses);
}

function forItem(item: Ast): Ast[] {
  if (!childOf(item, 'allowingEmpty')) return [ast('forClause', [item])];
  const [name, position] = [
    childOf(item, 'typedVariableBinding', 'varName')!,
    childOf(item, 'positionalVariableBinding'),
  ];
  const boxes = build.letIn('#all', contentOf(item, 'forExpr')!, (all) =>
    ifThenElse(
      fn('exists', all),
      build.mapEach(all, squareArray(build.contextItem, fn('position'))),
      squareArray(build.sequence(), integerLiteral(0)),
    ),
  );
  return unpacking(boxes, position ? [name.text, position.text] : [name.text]);
}

/** Binds the variables to the members of each array in turn. */
function unpacking(arrays: Ast, names: readonly string[]): Ast[] {
  const member = (at: number): Ast => callItem(variable('#tuple'), [integerLiteral(at + 1)]);
  return [clause('for', '#tuple', arrays), ...names.map((name, at) => clause('let', name, member(at)))];
}

function variablesOf(clauses: readonly Ast[]): string[] {
  const names = clauses
    .filter(({ kind }) => kind === 'forClause' || kind === 'letClause')
    .flatMap(({ children }) => children)
    .flatMap((item) => [
      childOf(item, 'typedVariableBinding', 'varName'),
      childOf(item, 'positionalVariableBinding'),
    ]);
  return [...new Set(names.flatMap((name) => (name && !name.text.startsWith('#') ? name.text : [])))];
}

/** `keys` follow the variables in each array. */
function rebinding(clauses: readonly Ast[], keys: readonly Ast[], operation: Operation, embed: Embed): Ast[] {
  const names = variablesOf(clauses);
  const tuples = ast('flworExpr', [
    ...clauses,
    ast('returnClause', [squareArray(...names.map(variable), ...keys)]),
  ]);
  return unpacking(embed(operation, [tuples]), names);
}

function keyOf(value: Item[], evaluation: Evaluation, clauseName: string): Item | undefined {
  const [key, other] = evaluation.atomize(value);
  if (other)
    fail('XPTY0004', `A key of "${clauseName}" is one value or none, but this one is a sequence of several.`);
  return key && typeOf(key) === 'untypedAtomic' ? cast(key, 'string') : key;
}

function orderBy(clauses: readonly Ast[], { children }: Ast, embed: Embed): Ast[] {
  const specs = children.filter(({ kind }) => kind === 'orderBySpec');
  const comparers = specs.map((spec) => {
    const option = (kind: string): string | undefined => childOf(spec, 'orderModifier', kind)?.text;
    checkCollation(option('collation'));
    const direction = option('orderingKind') === 'descending' ? -1 : 1;
    const emptySide = option('emptyOrderingMode') === 'empty greatest' ? 1 : -1;
    const rank = (key: Item | undefined): number => emptySide * (!key ? 2 : Number(isNotANumber(key)));
    return (a?: Item, b?: Item): number => direction * (rank(a) - rank(b) || (a && b ? sortOrder(a, b) : 0));
  });
  const operation: Operation = ([tuples], evaluation) =>
    itemsIn(tuples!)
      .map((tuple) => ({
        tuple,
        keys: membersOf(tuple)
          .slice(-specs.length)
          .map((key) => keyOf(key, evaluation, 'order by')),
      }))
      .sort((a, b) => comparers.reduce((order, compare, at) => order || compare(a.keys[at], b.keys[at]), 0))
      .map(({ tuple }) => tuple);
  return rebinding(
    clauses,
    specs.map((spec) => contentOf(spec, 'orderByExpr')!),
    operation,
    embed,
  );
}

function groupBy(before: readonly Ast[], { children: specs }: Ast, embed: Embed): Ast[] {
  const nameOf = (spec: Ast): string => childOf(spec, 'varName')!.text;
  const computed = specs.flatMap((spec) => {
    checkCollation(childOf(spec, 'collation')?.text);
    const value = contentOf(spec, 'groupVarInitialize', 'varValue');
    return value ? clause('let', nameOf(spec), value) : [];
  });
  const clauses = [...before, ...computed];
  const names = variablesOf(clauses);
  const columns = specs.map((spec) => {
    const column = names.indexOf(nameOf(spec));
    if (column < 0) throw new XPathError('XQST0094', `Nothing before "group by" binds $${nameOf(spec)}.`);
    return column;
  });
  const operation: Operation = ([tuples], evaluation) => {
    const rows = itemsIn(tuples!).map(membersOf);
    const keys = rows.map((row) => columns.map((column) => keyOf(row[column]!, evaluation, 'group by')));
    const valueOf = (group: number[], column: number): Item[] =>
      columns.includes(column)
        ? evaluation.atomize(rows[group[0]!]![column]!)
        : group.flatMap((index) => rows[index]![column]!);
    return groupsOf(keys).map((group) => arrayItem(names.map((_, column) => valueOf(group, column))));
  };
  return rebinding(clauses, [], operation, embed);
}
