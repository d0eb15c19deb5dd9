import type { Language } from '../engine';
import type { Environment } from '../Environment';
import { XPathError } from '../errors';
import type { Operation } from '../items/Evaluation';
import { itemOf } from '../items/Item';
import { itemsIn } from '../items/sequences';
import { ownValue } from '../names';
import { INTERNAL } from '../namespaces';
import type { PrefixUse } from '../prefixes';
import { allIn, ast, childOf, toXQueryX, type Ast } from '../syntax/ast';
import { qualify, type Module } from '../syntax/qualify';
import { isPlain, yieldOf } from '../syntax/yields';
import type { Binding } from '../values/bind';
import { itemToTagged } from '../values/taggedItems';
import { linkWhole } from './link';
import { DISPATCHER, Linker, untyped } from './Linker';
import { linearizePaths } from './paths';
import { Questions } from './Questions';
import { declareVariable } from './variables';

/** An expression as fontoxpath runs it, for the environments that answer its questions alike. */
export interface Compiled {
  readonly main: Module;
  readonly questions: Questions;
  readonly xqueryx: object;
  readonly operations: readonly Operation[];
  readonly bindings: readonly Binding[];
  /** Whether it computes global variables, which may need the context node. */
  readonly hasGlobals: boolean;
  runs: number;
}

export function compile(syntax: Ast, language: Language, environment: Environment): Compiled {
  const questions = new Questions();
  const main = qualify(syntax, (prefix, use) => {
    const namespace = questions.ask(environment, `${use} ${prefix}:`, namespaceOf(prefix, use, language));
    if (namespace === undefined) throw environment.prefixes.errorFor(prefix);
    return namespace;
  });
  if (!main.body) {
    throw new XPathError(
      'XPST0003',
      'This is a library module. Give it to addModule, and import it in a query.',
    );
  }
  const linker: Linker = new Linker(main, environment, questions, (part, module, parameters = []) =>
    linkWhole(part, module, parameters, linker),
  );
  // A wrong value is an error even if the query does not use it.
  for (const name of main.variables.keys()) {
    const isGiven = linker.ask(`has $${name}`, hasVariable(name));
    if (isGiven && linker.isNew(`$${name}`)) declareVariable(name, main, linker);
  }
  const linked = linker.link(main.body, main);
  const body = isPlain(yieldOf(linked)) ? linked : handingOver(linked, linker);
  const prolog = [...foreignImports(linker, body), ...namespaceDeclarations(linker), ...linker.declarations];
  const parts = [...(prolog.length > 0 ? [ast('prolog', prolog)] : []), ast('queryBody', [untyped(body)])];
  const xqueryx = toXQueryX(linearizePaths(ast('module', [ast('mainModule', parts)]), linker.embed));
  const { operations, bindings } = linker;
  return { main, questions, xqueryx, operations, bindings, hasGlobals: linker.computed.size > 0, runs: 0 };
}

/** Makes the result leave in our form: fontoxpath returns the value of a string without looking at it. */
function handingOver(result: Ast, { operations, embed }: Linker): Ast {
  // If the whole expression is an operation, it was embedded last, and a second call can be spared.
  const isOperation = childOf(result, 'functionItem', 'varRef', 'name')?.text === DISPATCHER;
  const compute: Operation = isOperation ? operations.pop()! : ([value]) => itemsIn(value!);
  const operation: Operation = (args, evaluation) =>
    compute(args, evaluation).map((item) => itemOf('string', itemToTagged(item, evaluation)));
  if (!isOperation) return embed(operation, [result]);
  operations.push(operation);
  return result;
}

function hasVariable(name: string): (environment: Environment) => boolean {
  return ({ options }) => ownValue(options.variables, name) !== undefined;
}

function namespaceOf(prefix: string, use: PrefixUse, language: Language) {
  return ({ prefixes, options }: Environment): string | undefined => {
    if (prefix !== '') return prefixes.find(prefix, use);
    // A default that is configured for assertions must not move the elements that a query constructs.
    return (language === 'XPath' ? prefixes.explicit('') : options.namespaces?.['']) ?? '';
  };
}

function hasModule(namespace: string): (environment: Environment) => boolean {
  return ({ options }) => options.functions?.modules.has(namespace) ?? false;
}

/** The imports that neither the library nor a fake stands in for. The application may have registered them. */
function foreignImports(linker: Linker, body: Ast): Ast[] {
  const { main, modules, provided, declarations } = linker;
  const names = [body, ...declarations].flatMap((part) => [
    ...allIn(part, 'functionName'),
    ...allIn(part, 'name'),
  ]);
  const used = new Set(names.map(({ attributes }) => attributes.URI));
  return [...new Set([...modules].flatMap(({ imports }) => imports))]
    .filter((uri) => !linker.ask(`module ${uri}`, hasModule(uri)) && !provided.has(uri))
    .filter((uri) => used.has(uri) || (main.imports.includes(uri) && !uri.startsWith('urn:jest-wiretap:')))
    .map((uri, index) =>
      ast('moduleImport', [ast('namespacePrefix', `#${index}`), ast('targetNamespace', uri)]),
    );
}

/** For the names that a query computes as it runs, as in `element { 'p:a' } {}`. */
function namespaceDeclarations({ main, modules }: Linker): Ast[] {
  const others = [...modules].flatMap(({ prefixes }) => [...prefixes]);
  return [...new Map([...others, ...main.prefixes])]
    .filter(([prefix, uri]) => prefix !== '' && uri !== INTERNAL)
    .map(([prefix, uri]) => ast('namespaceDecl', [ast('prefix', prefix), ast('uri', uri)]));
}
