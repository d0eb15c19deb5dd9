import { expandedName } from '../../xml/qname';
import type { Environment } from '../Environment';
import { fakes } from '../functions/fakes';
import { knownSignatures, unknownFunction } from '../functions/known';
import { FN, INTERNAL } from '../names';
import { ast, childOf, type Ast } from '../syntax/ast';
import * as build from '../syntax/build';
import type { Module } from '../syntax/qualify';
import type { Linker } from './Linker';
import { resolveFunction, type Target } from './resolve';
import { compileSite } from './sites';
import { isPlaceholder } from './yields';

const { fn, letIn, nameOf, variable } = build;

/** How many arities of a variadic function `function-lookup` can find. */
const LOOKUP_ARITIES = 6;

const currentFocus = (): Ast[] => [build.contextItem, fn('position'), fn('last')];

function resolve(name: string, arity: number, caller: Module, linker: Linker): Target | undefined {
  const target = resolveFunction(name, arity, caller, linker);
  const key = `${name}#${arity}`;
  if (!target && linker.ask(`stand-in ${key}`, () => fakes().standIns.has(key))) {
    throw unknownFunction(name, arity, linker.environment, linker.main);
  }
  return target;
}

export function linkCall(node: Ast, caller: Module, linker: Linker): Ast {
  const args = childOf(node, 'arguments')!.children;
  const target = resolve(nameOf(node), args.length, caller, linker);
  if (!target) {
    const looksUp = nameOf(node) === expandedName(FN, 'function-lookup') && caller.namespace !== INTERNAL;
    return looksUp && args.length === 2 && !args.some(isPlaceholder)
      ? linkLookup(args, caller, linker)
      : node;
  }
  if ('ast' in target) return linker.callDeclared(target, args);
  if (args.some(isPlaceholder)) return build.callItem(functionItem(target, args.length, linker), args);
  return compileSite(target, args, currentFocus(), linker);
}

export function linkReference(node: Ast, caller: Module, linker: Linker): Ast {
  const arity = Number(childOf(node, 'integerConstantExpr', 'value')!.text);
  const target = resolve(nameOf(node), arity, caller, linker);
  return target ? functionItem(target, arity, linker) : node;
}

function functionItem(target: Target, arity: number, linker: Linker): Ast {
  const names = Array.from({ length: arity }, (_, index) => `#argument${index}`);
  const args = names.map(variable);
  if ('ast' in target) {
    const name = childOf(linker.callDeclared(target, args), 'functionName')!;
    return ast('namedFunctionRef', [name, build.integerLiteral(arity)]);
  }
  const inline = (focus: Ast[]): Ast =>
    ast('inlineFunctionExpr', [
      ast(
        'paramList',
        names.map((name) => build.parameter(name)),
      ),
      ast('functionBody', [compileSite(target, args, focus, linker)]),
    ]);
  if (!target.signature.usesFocus) return inline([]);
  // A function item keeps the focus of the place where it was made.
  const [item, position, size] = currentFocus() as [Ast, Ast, Ast];
  return letIn('#item', item, (a) =>
    letIn('#position', position, (b) => letIn('#size', size, (c) => inline([a, b, c]))),
  );
}

/** fontoxpath's `function-lookup` knows none of our functions, so they are tried first. */
function linkLookup([wanted, arity]: readonly Ast[], caller: Module, linker: Linker): Ast {
  const keys = linker.ask('all functions', lookupKeysFor(linker.main)).split('\n');
  const entries = keys.flatMap((key) => {
    const [name, count] = [key.slice(0, key.lastIndexOf('#')), Number(key.slice(key.lastIndexOf('#') + 1))];
    const target = resolveFunction(name, count, caller, linker);
    const isWanted = build.operation('eqOp', variable('#key'), build.stringLiteral(key));
    return target ? build.ifThenElse(isWanted, functionItem(target, count, linker), build.sequence()) : [];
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
    knownSignatures(environment, main)
      .flatMap(({ name, minArgs, maxArgs }) => {
        const length = Math.min(maxArgs - minArgs + 1, LOOKUP_ARITIES);
        return Array.from({ length }, (_, extra) => `${name}#${minArgs + extra}`);
      })
      .join('\n');
}
