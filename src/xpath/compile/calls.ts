import { expandedName } from '../../xml/qname';
import type { Environment } from '../Environment';
import { extras } from '../extras';
import { known } from '../functions/loadKnown';
import { onceFaked } from '../functions/fakes';
import type { Declaration } from '../functions/FunctionLibrary';
import { FN, INTERNAL } from '../namespaces';
import { ast, childOf, contentOf, type Ast, type Yield } from '../syntax/ast';
import * as build from '../syntax/build';
import type { Module } from '../syntax/qualify';
import { isPlaceholder, yieldOf } from '../syntax/yields';
import { focusFor, javaScriptCall } from './javaScriptCall';
import { needsRewrite } from './leftToEngine';
import type { Linker } from './Linker';
import { resolveFunction, type Target } from './resolve';

const { fn, letIn, nameOf, variable } = build;

/** How many arities of a variadic function `function-lookup` can find. */
const LOOKUP_ARITIES = 6;

/** Of a function item that we make. Only `concat` can have more, and fontoxpath has that too. */
const MOST_PARAMETERS = 1000;

function resolve(
  name: string,
  arity: number,
  caller: Module,
  linker: Linker,
  given?: (Yield | undefined)[],
): Target | undefined {
  const target = resolveFunction(name, arity, caller, linker, given);
  const key = `${name}#${arity}`;
  if (!target && linker.ask(`once faked ${key}`, () => onceFaked().has(key))) {
    throw known().unknownFunction(name, arity, linker.environment, linker.main);
  }
  return target;
}

export function linkCall(node: Ast, caller: Module, linker: Linker, focus: Yield | undefined): Ast {
  const name = nameOf(node);
  const args = childOf(node, 'arguments')!.children;
  const target = resolve(name, args.length, caller, linker, args.length > 0 ? args.map(yieldOf) : [focus]);
  if (!target) {
    if (!name.startsWith('Q{http://www.w3.org/')) return extras().rewrite(node, linker.embed);
    const looksUp = name === expandedName(FN, 'function-lookup') && caller.namespace !== INTERNAL;
    return looksUp && args.length === 2 && !args.some(isPlaceholder)
      ? linkLookup(args, caller, linker)
      : node;
  }
  if ('ast' in target) return callDeclared(target, args, linker);
  if (args.some(isPlaceholder)) return build.callItem(functionItem(name, target, args.length, linker), args);
  return javaScriptCall(target, args, focusFor(target), linker.embed);
}

export function linkReference(node: Ast, caller: Module, linker: Linker): Ast {
  const arity = Number(childOf(node, 'integerConstantExpr', 'value')!.text);
  const target = resolve(nameOf(node), arity, caller, linker);
  return target && arity <= MOST_PARAMETERS ? functionItem(nameOf(node), target, arity, linker) : node;
}

function callDeclared({ module, ast: declaration }: Declaration, args: readonly Ast[], linker: Linker): Ast {
  const { attributes, text } = childOf(declaration, 'functionName')!;
  // fontoxpath refuses to declare a name that is in its registry, as that of an earlier fake is.
  const namespace = `${INTERNAL}:${attributes.URI}`;
  if (linker.isNew(`${nameOf(declaration)}#${args.length}`)) {
    linker.modules.add(module);
    const parameters = childOf(declaration, 'paramList')!.children.map(
      (each) => childOf(each, 'varName')!.text,
    );
    const body = linker.link(contentOf(declaration, 'functionBody') ?? build.sequence(), module, parameters);
    const types = declaration.children.filter(
      ({ kind }) => kind === 'paramList' || kind === 'typeDeclaration',
    );
    const whole = ast('inlineFunctionExpr', [...types, ast('functionBody', [body])]);
    const { children } = needsRewrite(whole) ? extras().rewrite(whole, linker.embed) : whole;
    linker.declareFunction(namespace, text, children.slice(0, -1), contentOf(children.at(-1))!);
  }
  return build.call(namespace, text, ...args);
}

function functionItem(name: string, target: Target, arity: number, linker: Linker): Ast {
  const names = Array.from({ length: arity }, (_, index) => `#argument${index}`);
  const args = names.map(variable);
  const named = (item: Ast): Ast => linker.embed(extras().naming(name), [item]);
  if ('ast' in target) {
    const declared = childOf(callDeclared(target, args, linker), 'functionName')!;
    return named(ast('namedFunctionRef', [declared, build.integerLiteral(arity)]));
  }
  // A function item keeps the focus of the place where it was made.
  const focus = focusFor(target);
  const kept = focus.map((_, index) => variable(`#focus${index}`));
  const inline = build.inlineFunction(names, javaScriptCall(target, args, kept, linker.embed));
  return focus.reduce(
    (body, part, index) => letIn(`#focus${index}`, build.lazily(part), () => body),
    named(inline),
  );
}

/** fontoxpath's `function-lookup` knows none of our functions, so they are tried first. */
function linkLookup([wanted, arity]: readonly Ast[], caller: Module, linker: Linker): Ast {
  const keys = linker.ask('all functions', lookupKeysFor(linker.main)).split('\n');
  const isLiteral = wanted!.kind === 'functionCallExpr' && nameOf(wanted!) === expandedName(FN, 'QName');
  const literal = isLiteral ? childOf(childOf(wanted, 'arguments')!.children[1], 'value')?.text : undefined;
  const entries = keys.flatMap((key) => {
    const [name, count] = [key.slice(0, key.lastIndexOf('#')), Number(key.slice(key.lastIndexOf('#') + 1))];
    // There are hundreds, and most look-ups spell out which they want.
    if (literal !== undefined && !name.endsWith(`}${literal.replace(/.*:/, '')}`)) return [];
    const target = resolveFunction(name, count, caller, linker);
    const isWanted = build.operation('eqOp', variable('#key'), build.stringLiteral(key));
    return target
      ? build.ifThenElse(isWanted, functionItem(name, target, count, linker), build.sequence())
      : [];
  });
  return letIn('#name', wanted!, (name) =>
    letIn('#arity', arity!, (count) => {
      const parts = [
        'Q{',
        fn('namespace-uri-from-QName', name),
        '}',
        fn('local-name-from-QName', name),
        '#',
        count,
      ];
      const key = fn(
        'concat',
        ...parts.map((part) => (typeof part === 'string' ? build.stringLiteral(part) : part)),
      );
      return letIn('#key', key, () =>
        fn('head', build.sequence(...entries, fn('function-lookup', name, count))),
      );
    }),
  );
}

function lookupKeysFor(main: Module): (environment: Environment) => string {
  return (environment) =>
    known()
      .knownSignatures(environment, main)
      .flatMap(({ name, minArgs, maxArgs }) => {
        const length = Math.min(maxArgs - minArgs + 1, LOOKUP_ARITIES);
        return Array.from({ length }, (_, extra) => `${name}#${minArgs + extra}`);
      })
      .join('\n');
}
