// Which function a name stands for: a fake, the query's own, the library's, or a standard one of ours.
import { XPathError } from '../errors';
import { findDefinition, toDefinition, type Signature } from '../functions/definition';
import type { Declaration } from '../functions/FunctionLibrary';
import { declaredSignature, isExternal, isPrivate } from '../functions/modules';
import { preludeFunction } from '../functions/prelude';
import { standardFunctions } from '../functions/standard';
import { FN, INTERNAL, shortName, splitName } from '../names';
import type { Module } from '../syntax/qualify';
import type { Linker } from './Linker';
import type { Site } from './sites';

export type Target = Declaration | Pick<Site, 'signature' | 'origin' | 'find'>;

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

/** Gives nothing for a function that is left to fontoxpath. */
export function resolveFunction(
  name: string,
  arity: number,
  caller: Module,
  linker: Linker,
): Target | undefined {
  const key = `${name}#${arity}`;
  if (caller.namespace === INTERNAL) return preludeFunction(key) ?? standardTarget(name, arity);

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
  return preludeFunction(key) ?? standardTarget(name, arity);
}

function standardTarget(name: string, arity: number): Target | undefined {
  const definition = findDefinition(standardFunctions(), name, arity);
  return definition && { signature: definition, origin: 'standard', find: () => definition };
}

function builtInSignature(name: string, arity: number): Signature | undefined {
  const { namespace, localName } = splitName(name);
  const [returns, ...args] = (namespace === FN && BUILT_IN_TYPES[`${localName}#${arity}`]) || [];
  return returns ? toDefinition('fakeFunction', { name, args, returns, call: () => {} }) : undefined;
}
