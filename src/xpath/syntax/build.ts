// The pieces of XQueryX that the compiler writes.
import { expandedName } from '../../xml/qname';
import { FN } from '../namespaces';
import { ast, childOf, type Ast } from './ast';

export const contextItem = ast('contextItemExpr');

export function functionName(namespace: string, localName: string): Ast {
  return ast('functionName', localName, { prefix: '', URI: namespace });
}

/** The expanded name in a call, a function reference or a function declaration. */
export function nameOf(node: Ast): string {
  const { attributes, text } = childOf(node, 'functionName')!;
  return expandedName(attributes.URI!, text);
}

export function call(namespace: string, localName: string, ...args: Ast[]): Ast {
  return ast('functionCallExpr', [functionName(namespace, localName), ast('arguments', args)]);
}

export function fn(localName: string, ...args: Ast[]): Ast {
  return call(FN, localName, ...args);
}

export function callItem(item: Ast, args: readonly Ast[]): Ast {
  return ast('dynamicFunctionInvocationExpr', [ast('functionItem', [item]), ast('arguments', args)]);
}

export function stringLiteral(text: string): Ast {
  return ast('stringConstantExpr', [ast('value', text)]);
}

export function integerLiteral(value: number): Ast {
  return ast('integerConstantExpr', [ast('value', String(value))]);
}

export function sequence(...items: Ast[]): Ast {
  return ast('sequenceExpr', items);
}

export function variable(name: string): Ast {
  return ast('varRef', [ast('name', name, { prefix: '' })]);
}

export function inlineFunction(parameters: readonly string[], body: Ast): Ast {
  const list = parameters.map((name) => ast('param', [ast('varName', name, { prefix: '' })]));
  return ast('inlineFunctionExpr', [ast('paramList', list), ast('functionBody', [body])]);
}

/** `for $name in value`, or `let $name := value` */
export function clause(kind: 'for' | 'let', name: string, value: Ast): Ast {
  const binding = ast('typedVariableBinding', [ast('varName', name, { prefix: '' })]);
  return ast(`${kind}Clause`, [ast(`${kind}ClauseItem`, [binding, ast(`${kind}Expr`, [value])])]);
}

/** `let $name := value return …`. The compiler's names start with `#`, which no user's can. */
export function letIn(name: string, value: Ast, body: (reference: Ast) => Ast): Ast {
  return ast('flworExpr', [clause('let', name, value), ast('returnClause', [body(variable(name))])]);
}

export function ifThenElse(test: Ast, then: Ast, otherwise: Ast): Ast {
  const clauses = [ast('ifClause', [test]), ast('thenClause', [then]), ast('elseClause', [otherwise])];
  return ast('ifThenElseExpr', clauses);
}

/** Evaluated when its first item is read, and not before. */
export function lazily(value: Ast): Ast {
  return ifThenElse(fn('true'), value, sequence());
}

export function operation(kind: string, first: Ast, second: Ast): Ast {
  return ast(kind, [ast('firstOperand', [first]), ast('secondOperand', [second])]);
}

/** `items ! each` */
export function mapEach(items: Ast, each: Ast): Ast {
  return ast('simpleMapExpr', [items, each]);
}

/** `[a, b]` */
export function squareArray(...members: Ast[]): Ast {
  return ast('arrayConstructor', [
    ast(
      'squareArray',
      members.map((member) => ast('arrayElem', [member])),
    ),
  ]);
}

/** `array { items }`, which reads them all at once. */
export function arrayOf(items: Ast): Ast {
  return ast('arrayConstructor', [ast('curlyArray', [ast('arrayElem', [items])])]);
}

/** `array?*` */
export function membersOf(array: Ast): Ast {
  return ast('pathExpr', [ast('stepExpr', [ast('filterExpr', [array]), ast('lookup', [ast('star')])])]);
}

export function atomicType(localName: string): Ast {
  return ast('atomicType', localName, { prefix: 'xs' });
}

function occurring(itemType: Ast, occurrence: string): Ast[] {
  return occurrence ? [itemType, ast('occurrenceIndicator', occurrence)] : [itemType];
}

export function isInstance(value: Ast, itemType: Ast, occurrence = ''): Ast {
  return ast('instanceOfExpr', [
    ast('argExpr', [value]),
    ast('sequenceType', occurring(itemType, occurrence)),
  ]);
}
