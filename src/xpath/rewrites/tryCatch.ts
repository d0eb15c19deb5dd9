import { textOfAtomic } from '../atomic/cast';
import { integerItem } from '../atomic/numbers';
import { XPathError, splitEngineMessage } from '../errors';
import { arrayItem } from '../items/collections';
import type { Embed, Operation } from '../items/Evaluation';
import { itemOf, type Item, type QName } from '../items/Item';
import { callEngine, itemsIn } from '../items/sequences';
import { ERR, FN } from '../namespaces';
import type { FunctionTable } from '../standard/table';
import { childOf, contentOf, type Ast } from '../syntax/ast';
import * as build from '../syntax/build';

/** The values of `$err:code`, `$err:description` and `$err:value`. */
type Caught = [code: [Item], description: Item[], value: Item[]];

const VARIABLES = ['code', 'description', 'value', 'module', 'line-number', 'column-number', 'additional'];

const raised = new WeakMap<object, Caught>();

function standardCode(code: string): Item {
  return callEngine(FN, 'QName', [[itemOf('string', ERR)], [itemOf('string', `err:${code}`)]])[0]!;
}

export const ERRORS: FunctionTable = {
  'fn:error([xs:QName?], [xs:string], [item()*]) as item()*'(
    given?: Item | null,
    description?: string,
    value: Item[] = [],
  ) {
    const code = given ?? standardCode('FOER0000');
    const error = new Error(
      (code.value as QName).localName + (description === undefined ? '' : `: ${description}`),
    );
    raised.set(error, [[code], [itemOf('string', description ?? textOfAtomic(code))], value]);
    throw error;
  },
};

/** Nothing for what a query must not hide: a mistake in the test, something unsupported, or a crash. */
function caught(error: unknown): Caught | undefined {
  if (raised.has(error as object)) return raised.get(error as object);
  const { message } = error as Error;
  if (error instanceof XPathError ? error.details.isMisuse : !/^(?!X[PQ]ST)[A-Z]{4}\d{4}/.test(message))
    return undefined;
  const { code, detail } = error instanceof XPathError ? error : splitEngineMessage(message);
  return [[standardCode(code)], [itemOf('string', detail)], []];
}

function isNamedBy(test: Ast, { namespaceURI, localName }: QName): boolean {
  if (test.kind === 'Wildcard') return (childOf(test, 'NCName')?.text ?? localName) === localName;
  return test.attributes.URI === (namespaceURI ?? '') && (test.text === '*' || test.text === localName);
}

/** Gives an array: 0 and the value, or the number of the clause that catches, nothing, and the error's variables. */
function attempting(clauses: readonly (readonly Ast[])[]): Operation {
  return ([body]) => {
    try {
      return [arrayItem([[integerItem(0)], itemsIn(body!)])];
    } catch (error) {
      const values = caught(error);
      const index = values
        ? clauses.findIndex((tests) => tests.some((test) => isNamedBy(test, values[0][0].value as QName)))
        : -1;
      if (index < 0) throw error;
      return [arrayItem([[integerItem(index + 1)], [], ...VARIABLES.map((_, at) => values![at] ?? [])])];
    }
  };
}

export function tryCatch({ children: [attempt, ...clauses] }: Ast, embed: Embed): Ast {
  const operation = attempting(clauses.map((clause) => childOf(clause, 'catchErrorList')!.children));
  return build.letIn('#outcome', embed(operation, [build.lazily(contentOf(attempt)!)]), (outcome) => {
    const member = (position: number): Ast => build.callItem(outcome, [build.integerLiteral(position)]);
    const handler = (clause: Ast): Ast =>
      VARIABLES.reduce(
        (body, name, at) => build.letIn(`Q{${ERR}}${name}`, member(at + 3), () => body),
        contentOf(clause, 'catchExpr')!,
      );
    return clauses.reduce(
      (otherwise, clause, index) =>
        build.ifThenElse(
          build.operation('eqOp', member(1), build.integerLiteral(index + 1)),
          handler(clause),
          otherwise,
        ),
      member(2),
    );
  });
}
