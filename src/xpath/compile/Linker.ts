// Gathers a query, and all that it reaches in modules, into one module of its own. So libraries stay apart,
// although fontoxpath has a single registry of modules.
import type { Environment } from '../Environment';
import type { Embed, Operation } from '../items/Evaluation';
import { INTERNAL } from '../namespaces';
import { ast, somewhereIn, type Ast } from '../syntax/ast';
import {
  arrayOf,
  callItem,
  functionName,
  integerLiteral,
  letIn,
  membersOf,
  sequence,
  squareArray,
  variable,
} from '../syntax/build';
import type { Module } from '../syntax/qualify';
import type { Binding } from '../values/bind';
import type { Questions } from './Questions';

/** The external variable whose function runs an operation. fontoxpath's registry is global and never forgets. */
export const DISPATCHER = '#dispatch';
/** The external variable that holds the context node of the query. */
export const CONTEXT = '#context';

export class Linker {
  readonly operations: Operation[] = [];
  readonly embed = embedderFor(this.operations);
  /** The global variables whose values the query computes. */
  readonly computed = new Set<string>();
  readonly bindings: Binding[] = [];
  readonly declarations: Ast[] = [];
  readonly modules = new Set<Module>();
  /** The namespaces in which a fake or the library gave a function or a variable. */
  readonly provided = new Set<string>();
  private readonly linked = new Set<string>();

  constructor(
    readonly main: Module,
    readonly environment: Environment,
    private readonly questions: Questions,
    /** Links the body of the query or of a function, or the value of a variable. */
    readonly link: (expression: Ast, module: Module, parameters?: readonly string[]) => Ast,
  ) {
    this.modules.add(main);
  }

  ask<T>(key: string, question: (environment: Environment) => T): T {
    return this.questions.ask(this.environment, key, question);
  }

  /** Whether this is the first time that the key is met. */
  isNew(key: string): boolean {
    return !this.linked.has(key) && Boolean(this.linked.add(key));
  }

  /** `types` are its `paramList` and `typeDeclaration`. */
  declareFunction(namespace: string, localName: string, types: readonly Ast[], body: Ast): void {
    const parts = [functionName(namespace, localName), ...types, ast('functionBody', [untyped(body)])];
    this.declarations.push(ast('functionDecl', parts));
  }
}

/** Apart from the linker, which an operation's closure would otherwise keep alive, and its document with it. */
function embedderFor(operations: Operation[]): Embed {
  return (operation, args, yields) => {
    const number = integerLiteral(operations.push(operation) - 1);
    // Reading a recursive call from inside an operation would use up the stack several times as fast.
    // An `if` is left as it is, because it may be there to be lazy.
    const early = args.filter((each) => each.kind !== 'ifThenElseExpr' && somewhereIn(each, callsDeclared));
    const passed = args.map((each) =>
      early.includes(each) ? membersOf(variable(`#early${early.indexOf(each)}`)) : each,
    );
    const dispatch = callItem(variable(DISPATCHER), [squareArray(number, ...passed)]);
    const whole = early.reduceRight(
      (body, each, at) => letIn(`#early${at}`, arrayOf(each), () => body),
      dispatch,
    );
    return { ...whole, yields };
  };
}

function callsDeclared({ kind, attributes }: Ast): boolean {
  return kind === 'functionName' && attributes.URI!.startsWith(`${INTERNAL}:`);
}

/**
 * Hides an expression from fontoxpath's static typing, which mixes up the variables of nested FLWORs. It does not
 * look inside a `!`, and one with a single operand is that operand.
 */
export function untyped(expression: Ast): Ast {
  return ast('simpleMapExpr', [sequence(expression)]);
}
