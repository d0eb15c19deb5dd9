// Casts, and the tests of types that fontoxpath lacks.
import { cast, isCastTarget } from '../atomic/cast';
import { fail, XPathError } from '../errors';
import type { Embed, Operation } from '../items/Evaluation';
import { describeType, hasType, isPromoted, itemOf, typeOf, type Item } from '../items/Item';
import { itemsIn, type EngineState } from '../items/sequences';
import { FN } from '../namespaces';
import { ast, childOf, contentOf, mapChildren, type Ast } from '../syntax/ast';
import * as build from '../syntax/build';
import { yieldOf } from '../syntax/yields';
import { single } from './operators';

const { call, contextItem, fn, isInstance, letIn, mapEach, operation, variable } = build;

const and = (...tests: Ast[]): Ast => tests.reduce((a, b) => operation('andOp', a, b));
const not = (test: Ast): Ast => fn('not', test);

/** The name of a type that `cast` knows. */
function targetOf(type: Ast | undefined): string | undefined {
  return type?.kind === 'atomicType' && type.attributes.prefix === 'xs' && isCastTarget(type.text)
    ? type.text
    : undefined;
}

export function castExpression(node: Ast, embed: Embed): Ast {
  const [value, written] = [contentOf(node, 'argExpr')!, contentOf(node, 'singleType')!];
  const [type, isOptional] = [targetOf(written), childOf(node, 'singleType', 'optional') !== undefined];
  if (!type) return node;
  const casting: Operation = ([given], evaluation) => {
    const item = single(given!, evaluation, 'A cast');
    if (!item && !isOptional) fail('XPTY0004', 'Sequence to cast is empty while target type is singleton.');
    return item ? [cast(item, type, evaluation.engineState)] : [];
  };
  const testing: Operation = ([given], evaluation) => {
    const [item, other] = evaluation.atomize(itemsIn(given!));
    return [itemOf('boolean', item ? !other && canCast(item, type, evaluation.engineState) : isOptional)];
  };
  return node.kind === 'castExpr' ? embed(casting, [value], 'atomic') : embed(testing, [value], 'boolean');
}

function canCast(item: Item, type: string, state: EngineState): boolean {
  try {
    return Boolean(cast(item, type, state));
  } catch (error) {
    if (error instanceof XPathError || /^FO[A-Z]{2}\d/.test((error as Error).message)) return false;
    throw error;
  }
}

export function instanceOf(node: Ast): Ast {
  return matches(contentOf(node, 'argExpr')!, childOf(node, 'sequenceType')!);
}

function matches(value: Ast, type: Ast): Ast {
  const [given] = type.children as [Ast];
  if (given.kind === 'voidSequenceType') return fn('empty', value);
  const occurrence = childOf(type, 'occurrenceIndicator')?.text;
  const [outer, inner] = testsFor(given);
  if (!inner) return isInstance(value, outer, occurrence);
  return letIn('#value', value, (items) =>
    and(isInstance(items, outer, occurrence), holdsForAll(items, inner)),
  );
}

function holdsForAll(items: Ast, test: Ast): Ast {
  return not(operation('equalOp', mapEach(items, test), fn('false')));
}

/** A type that fontoxpath can test, and what must hold of the context item besides. */
function testsFor(type: Ast): [outer: Ast, inner?: Ast] {
  const { kind, children } = type;
  const inside = childOf(type, 'sequenceType')!;
  if (kind === 'parenthesizedItemType') return testsFor(children[0]!);
  if (kind === 'anyFunctionTest') return [ast('atomicType', 'function(*)', { prefix: '' })];
  if (kind === 'documentTest' && children[0]) {
    const elements = ast('pathExpr', [ast('stepExpr', [ast('xpathAxis', 'child'), ast('Wildcard')])]);
    return [type, isInstance(elements, children[0])];
  }
  const member = (): Ast => matches(build.callItem(variable('#outer'), [contextItem]), inside);
  if (kind === 'typedMapTest') {
    const keys = call(`${FN}/map`, 'keys', variable('#outer'));
    return [
      ast('anyMapTest'),
      letIn('#outer', contextItem, () =>
        holdsForAll(keys, and(isInstance(contextItem, children[0]!), member())),
      ),
    ];
  }
  if (kind !== 'typedArrayTest') return [type];
  const size = call(`${FN}/array`, 'size', variable('#outer'));
  const positions = ast('rangeSequenceExpr', [
    ast('startExpr', [build.integerLiteral(1)]),
    ast('endExpr', [size]),
  ]);
  return [ast('anyArrayTest'), letIn('#outer', contextItem, () => holdsForAll(positions, member()))];
}

const refuseTreatment: Operation = ([value]) => {
  const items = itemsIn(value!);
  const types = [...new Set(items.map(describeType))].join(', ');
  const found =
    items.length === 0
      ? 'empty'
      : items.length === 1
        ? `of type ${types}`
        : `a sequence of ${items.length} items: ${types}`;
  return fail('XPDY0050', `The value does not have the type after "treat as". It is ${found}.`);
};

export function treatAs(node: Ast, embed: Embed): Ast {
  return letIn('#treated', contentOf(node, 'argExpr')!, (value) =>
    build.ifThenElse(matches(value, childOf(node, 'sequenceType')!), value, embed(refuseTreatment, [value])),
  );
}

/** fontoxpath would cast untyped text to the types of a function's parameters and result, and lose digits. */
export function typedFunction(node: Ast, embed: Embed): Ast {
  const exactTypeOf = (owner: Ast): string | undefined => {
    const type = targetOf(contentOf(owner, 'typeDeclaration'));
    return type === 'string' || type === 'boolean' ? undefined : type;
  };
  let body = contentOf(node, 'functionBody') ?? build.sequence();
  const returned = exactTypeOf(node);
  if (returned && !/^(integer|number|atomic)$/.test(yieldOf(body)!))
    body = embed(converting(returned, 'The result'), [body]);
  const parameters = mapChildren(childOf(node, 'paramList')!, (parameter) => {
    const [name, type] = [childOf(parameter, 'varName')!, exactTypeOf(parameter)];
    if (!type) return parameter;
    const inner = body;
    body = letIn(name.text, embed(converting(type, `$${name.text}`), [variable(name.text)]), () => inner);
    const [, ...occurrence] = childOf(parameter, 'typeDeclaration')!.children;
    return ast('param', [name, ast('typeDeclaration', [build.atomicType('anyAtomicType'), ...occurrence])]);
  });
  const result = node.children.filter(({ kind }) => kind === 'typeDeclaration');
  return ast(node.kind, [parameters, ...result, ast('functionBody', [body])]);
}

function converting(type: string, what: string): Operation {
  return ([value], evaluation) =>
    evaluation.atomize(itemsIn(value!)).map((item) => {
      if (hasType(item, type)) return item;
      if (typeOf(item) === 'untypedAtomic' || isPromoted(item, type)) return cast(item, type);
      return fail('XPTY0004', `${what} must be xs:${type}, but it is of type ${describeType(item)}.`);
    });
}
