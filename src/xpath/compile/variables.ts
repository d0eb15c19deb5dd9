import { expandedName, splitName } from '../../xml/qname';
import type { Environment } from '../Environment';
import { XPathError } from '../errors';
import { isExternal, isPrivate } from '../functions/modules';
import type { Operation } from '../items/Evaluation';
import { itemsIn, type EngineFunction } from '../items/sequences';
import { ownValue } from '../names';
import { FN, INTERNAL } from '../namespaces';
import { allIn, ast, childOf, contentOf, somewhereIn, type Ast } from '../syntax/ast';
import { functionName, integerLiteral, lazily, letIn, mapEach, variable } from '../syntax/build';
import type { Module } from '../syntax/qualify';
import { ANY_ARRAY, ANY_SEQUENCE, declaredType } from '../values/sequenceType';
import { CONTEXT, type Linker } from './Linker';

export function linkVariable(reference: Ast, user: Module, linker: Linker): Ast {
  const name = childOf(reference, 'name')!.text;
  const { namespace, localName } = splitName(name);
  const { functions } = linker.environment.options;
  const imported =
    namespace && !user.variables.has(name) ? functions?.declaration('variables', name) : undefined;
  if (namespace) {
    linker.ask(`declaration $${name}`, (each) => each.options.functions?.declaration('variables', name)?.ast);
  }
  if (imported) linker.provided.add(namespace);
  if (imported && isPrivate(imported.ast) && user.namespace !== namespace) {
    throw new XPathError('XPST0008', `The variable $${name} is private to its module.`);
  }
  // A module has no variables outside its namespace but its local ones.
  if (user !== linker.main && !namespace) return reference;

  const module = imported?.module ?? user;
  if (linker.isNew(`$${name}`)) declareVariable(name, module, linker);
  // It may be in a module that the application registered with fontoxpath.
  const isForeign = !module.variables.has(name) && user.imports.includes(namespace);
  return isForeign ? ast('varRef', [ast('name', localName, { URI: namespace })]) : reference;
}

/** Binds a variable to the value given for it, or else keeps its declaration. */
export function declareVariable(name: string, module: Module, linker: Linker): void {
  const declaration = module.variables.get(name);
  const key = linker.ask(`given $${name}`, keyOf(name, linker.main));
  if (key !== undefined) {
    if (declaration && !isExternal(declaration)) {
      throw new XPathError(
        'XQST0049',
        `$${name} cannot be given a value, because it is not declared external.`,
      );
    }
    const declared = declaration && declaredType(declaration);
    const arrayType = !declared && isUsedAsArray(name, linker) ? ANY_ARRAY : undefined;
    linker.bindings.push({ name, key, type: declared ?? ANY_SEQUENCE, arrayType });
  } else if (declaration) {
    const value = contentOf(declaration, 'varValue') ?? contentOf(declaration, 'external', 'varValue');
    if (!value) {
      const fix = `Pass { variables: { ${splitName(name).namespace ? `'${name}'` : name}: value } }.`;
      throw new XPathError('XPDY0002', `The external variable $${name} has no value. ${fix}`);
    }
    linker.modules.add(module);
    linker.computed.add(name);
    const linked = linker.link(value, module);
    const hasContext = linker.ask('context', ({ node }) => node !== null);
    linker.declareFunction(
      INTERNAL,
      `$${name}`,
      [ast('paramList')],
      hasContext ? mapEach(variable(CONTEXT), linked) : linked,
    );
  }
}

/** Binds the computed global variables that an expression mentions. */
export function withGlobals(expression: Ast, parameters: readonly string[], linker: Linker): Ast {
  if (linker.computed.size === 0) return expression;
  const mentioned = new Set(allIn(expression, 'varRef').map((each) => childOf(each, 'name')!.text));
  return [...linker.computed]
    .filter((name) => mentioned.has(name) && !parameters.includes(name))
    .reduce((body, name) => letIn(name, lazily(computedValue(name, linker)), () => body), expression);
}

/** fontoxpath would keep the value of a global variable from one run to the next, so a function computes it. */
function computedValue(name: string, linker: Linker): Ast {
  const operation: Operation = ([compute], { globals, engineState }) => {
    if (!globals.has(name)) {
      globals.set(name, 'computing');
      try {
        globals.set(name, itemsIn((compute!.first()!.value as EngineFunction)(...engineState)));
      } finally {
        if (globals.get(name) === 'computing') globals.delete(name);
      }
    }
    const items = globals.get(name)!;
    if (items === 'computing') throw new XPathError('XQDY0054', `The value of $${name} depends on itself.`);
    return [...items];
  };
  return linker.embed(operation, [
    ast('namedFunctionRef', [functionName(INTERNAL, `$${name}`), integerLiteral(0)]),
  ]);
}

/** Under which key the options give a variable. */
function keyOf(
  name: string,
  { prefixes: declared }: Module,
): (environment: Environment) => string | undefined {
  const { namespace, localName } = splitName(name);
  return ({ options: { variables }, prefixes }) => {
    if (ownValue(variables, name) !== undefined) return name;
    if (!namespace || !variables) return undefined;
    return Object.keys(variables).find((key) => {
      const [prefix = '', local] = key.split(':');
      const uri = local === localName && (declared.get(prefix) ?? prefixes.find(prefix, 'function'));
      return uri === namespace && variables[key] !== undefined;
    });
  };
}

/** A JavaScript array is a sequence, unless the query does to it what only an XPath array allows. */
function isUsedAsArray(name: string, { main, environment }: Linker): boolean {
  const isIt = (node: Ast | undefined): boolean => {
    if (node?.kind === 'varRef') return childOf(node, 'name')!.text === name;
    return /^(pathExpr|stepExpr|filterExpr|sequenceExpr)$/.test(node?.kind ?? '')
      ? node!.children.length === 1 && isIt(node!.children[0])
      : false;
  };
  const takesArray = (callee: Ast, args: readonly Ast[]): boolean => {
    const { attributes, text } = callee;
    if (attributes.URI === `${FN}/array`) return text !== 'join' && isIt(args[0]);
    const called = expandedName(attributes.URI!, text);
    const { params } =
      environment.fake(called, args.length) ?? environment.defined(called, args.length) ?? {};
    return args.some((argument, index) => isIt(argument) && params?.[index]?.item.kind === 'array');
  };
  const usesAsArray = ({ kind, children: [first, second, third] }: Ast): boolean => {
    if (kind === 'stepExpr') return isIt(first) && second?.kind === 'lookup' && !childOf(second, 'NCName');
    if (kind === 'functionCallExpr') return takesArray(first!, second!.children);
    if (kind === 'arrowExpr') return takesArray(second!, [first!.children[0]!, ...third!.children]);
    const testsForArray = kind === 'instanceOfExpr' && second!.children[0]!.kind.endsWith('ArrayTest');
    return (testsForArray || kind === 'dynamicFunctionInvocationExpr') && isIt(first!.children[0]);
  };
  return [main.body!, ...main.functions.values(), ...main.variables.values()].some((part) =>
    somewhereIn(part, usesAsArray),
  );
}
