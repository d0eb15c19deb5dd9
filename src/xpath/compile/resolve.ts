// Which function a name stands for: a fake, the query's own, the library's, or a standard one of ours.
import { loadOnce } from '../../base/loadOnce';
import { XPathError } from '../errors';
import { toDefinition, type Signature } from '../functions/definition';
import type { Declaration } from '../functions/FunctionLibrary';
import { declaredSignature, isExternal, isPrivate } from '../functions/modules';
import { splitName } from '../../xml/qname';
import { shortName } from '../names';
import { FN, INTERNAL } from '../namespaces';
import type { Yield } from '../syntax/ast';
import type { Module } from '../syntax/qualify';
import type { JavaScriptFunction } from './javaScriptCall';
import { isLeftToEngine } from './leftToEngine';
import type { Linker } from './Linker';

export type Target = Declaration | JavaScriptFunction;

const standard = loadOnce(
  () => require('../standard/definitions') as typeof import('../standard/definitions'),
);

/** The types that a fake of a built-in function has, if it declares none. */
const BUILT_IN_TYPES: Record<string, [returns: string, ...args: string[]]> = {
  'current-dateTime#0': ['xs:dateTime'],
  'current-date#0': ['xs:date'],
  'current-time#0': ['xs:time'],
  'implicit-timezone#0': ['xs:dayTimeDuration'],
  'doc#1': ['document-node()?', 'xs:string?'],
  'doc-available#1': ['xs:boolean', 'xs:string?'],
  'collection#1': ['item()*', 'xs:string?'],
  'unparsed-text#1': ['xs:string?', 'xs:string?'],
  'environment-variable#1': ['xs:string?', 'xs:string'],
};

/** Gives nothing for a function that is left to fontoxpath. `given` is what is known of the arguments. */
export function resolveFunction(
  name: string,
  arity: number,
  caller: Module,
  linker: Linker,
  given: readonly (Yield | undefined)[] = Array.from({ length: arity || 1 }),
): Target | undefined {
  const key = `${name}#${arity}`;
  if (caller.namespace === INTERNAL) return standardTarget(name, arity, given);

  const { environment } = linker;
  linker.ask(`fake ${key}`, (each) => each.fake(name, arity)?.shape);
  linker.ask(
    `library ${key}`,
    (each) =>
      each.defined(name, arity)?.shape ?? each.options.functions?.declaration('functions', name, key)?.ast,
  );
  const fake = environment.fake(name, arity);
  const defined = environment.defined(name, arity);
  const own = caller.functions.has(key) ? { module: caller, ast: caller.functions.get(key)! } : undefined;
  const imported = environment.options.functions?.declaration('functions', name, key);
  if (fake ?? defined ?? imported) linker.provided.add(splitName(name).namespace);

  if (fake) {
    const declaration = own ?? imported;
    const original =
      defined ?? (declaration ? declaredSignature(declaration.ast) : builtInSignature(name, arity));
    const { params = original?.params, returns = original?.returns } = fake;
    const signature = { ...fake, call: undefined, params, returns, usesFocus: original?.usesFocus ?? false };
    return { signature, origin: 'fake', find: (each) => each.fake(name, arity)! };
  }
  if (own && caller === linker.main && !isExternal(own.ast)) return own;
  if (defined) {
    const declared = own && isExternal(own.ast) ? declaredSignature(own.ast) : undefined;
    const { params = declared?.params, returns = declared?.returns } = defined;
    const signature = { ...defined, call: undefined, params, returns };
    return { signature, origin: 'library', find: (each) => each.defined(name, arity)! };
  }
  if (imported && !isExternal(imported.ast)) {
    if (!isPrivate(imported.ast) || caller.namespace === imported.module.namespace) return imported;
    throw new XPathError('XPST0017', `The function ${shortName(name)} is private to its module.`);
  }
  return standardTarget(name, arity, given);
}

function standardTarget(
  name: string,
  arity: number,
  given: readonly (Yield | undefined)[],
): Target | undefined {
  if (isLeftToEngine(name, given)) return undefined;
  const found = standard().standardFunction(name, arity);
  return found && ('ast' in found ? found : { signature: found, origin: 'standard', find: () => found });
}

function builtInSignature(name: string, arity: number): Signature | undefined {
  const { namespace, localName } = splitName(name);
  const [returns, ...args] = (namespace === FN && BUILT_IN_TYPES[`${localName}#${arity}`]) || [];
  return returns ? toDefinition('fakeFunction', { name, args, returns, call: () => {} }) : undefined;
}
