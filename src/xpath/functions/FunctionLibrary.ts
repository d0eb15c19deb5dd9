import { checkMethodArguments } from '../../base/checkArguments';
import { aWholeNumber, checkValue } from '../../base/checkOptions';
import { asBytes } from '../../base/kinds';
import { XPathError } from '../errors';
import { splitName } from '../../xml/qname';
import { expandName } from '../names';
import type { Ast } from '../syntax/ast';
import { nameOf } from '../syntax/build';
import type { Module } from '../syntax/qualify';
import { toUsageError } from '../toUsageError';
import {
  addDefinition,
  checkDefinition,
  findDefinition,
  toDefinition,
  type Definitions,
  type FunctionDefinition,
} from './definition';
import { definitionsOfMethods } from './methods';
import { declaredSignature, decodeXQuery, isExternal, isPrivate, libraryModule } from './modules';
import { readPackage, type UnsupportedComponent } from './readPackage';

export interface FunctionSignature {
  /** As `Q{uri}local`. */
  name: string;
  args: string[];
  returns: string;
  minArgs: number;
  maxArgs: number;
  usesFocus: boolean;
}

/** A function or variable of an XQuery module. */
export interface Declaration {
  readonly module: Module;
  readonly ast: Ast;
}

/**
 * Extension functions and XQuery modules, for the evaluations that get the library as their `functions` option.
 *
 * @example
 * const functions = new FunctionLibrary().define({
 *   name: 'Q{urn:eg}twice', args: ['xs:integer'], returns: 'xs:integer', call: (n) => 2 * n,
 * });
 * evaluateXPath('Q{urn:eg}twice(21)', undefined, { functions }); // [42]
 */
export class FunctionLibrary {
  /** @internal */
  definitions: Definitions = new Map();
  /** @internal By namespace, oldest first. */
  modules = new Map<string, readonly Module[]>();

  /** Adds a function. It replaces an earlier one of its name at the arities that both have. */
  define(definition: FunctionDefinition): this {
    checkDefinition('define', definition);
    const hasArity = (definition.args ?? definition.minArgs ?? definition.maxArgs) !== undefined;
    addDefinition(
      this.definitions,
      toDefinition('define', hasArity ? definition : { ...definition, args: [] }),
    );
    return this;
  }

  /** Adds each method of an object, without types: `shiftLeft()` becomes `shift-left()`. */
  defineAll(namespaceUri: string, object: object): this {
    const definitions = definitionsOfMethods(namespaceUri, object).map((each) =>
      toDefinition('defineAll', each),
    );
    for (const definition of definitions) addDefinition(this.definitions, definition);
    return this;
  }

  /** Makes an XQuery library module importable. It takes the text, or the bytes of the file. */
  addModule(source: string | Uint8Array | ArrayBuffer): this {
    const bytes = asBytes(source);
    checkValue('addModule: the XQuery source', bytes ? '' : source, [
      'a string or bytes',
      (text) => typeof text === 'string',
    ]);
    try {
      this.add(libraryModule(bytes ? decodeXQuery(bytes) : (source as string)));
    } catch (error) {
      throw error instanceof XPathError ? toUsageError(error, `addModule: ${error.message}`) : error;
    }
    return this;
  }

  /** Adds the XQuery modules of an unpacked EXPath package, and returns the components that cannot run here. */
  loadPackage(directory: string | URL): UnsupportedComponent[] {
    const { modules, unsupported } = readPackage(directory);
    for (const module of modules) this.add(module);
    return unsupported;
  }

  /** The sorted `Q{uri}local` names of the defined functions and of the modules' public ones. */
  names(): string[] {
    return [...new Set([...this.definitions.keys(), ...this.publicFunctions().map(nameOf)])].sort();
  }

  /** The function that a call with `arity` arguments reaches, or `undefined`. */
  signature(name: string, arity: number): FunctionSignature | undefined {
    const expanded = expandName('signature', name);
    checkValue('signature: the arity', arity, aWholeNumber(0));
    const declaration = this.declaration('functions', expanded, `${expanded}#${arity}`)?.ast;
    const found =
      findDefinition(this.definitions, expanded, arity) ??
      (declaration && isCallable(declaration) ? declaredSignature(declaration) : undefined);
    if (!found) return undefined;
    const { params, returns, minArgs, maxArgs, usesFocus } = found;
    const args = params?.map(({ text }) => text) ?? Array<string>(arity).fill('item()*');
    return { name: expanded, args, returns: returns?.text ?? 'item()*', minArgs, maxArgs, usesFocus };
  }

  /** A library with the same contents. Later changes to either leave the other as it is. */
  copy(): FunctionLibrary {
    const copy = new FunctionLibrary();
    copy.definitions = new Map(this.definitions);
    copy.modules = new Map(this.modules);
    return copy;
  }

  /** @internal */
  declaration(kind: 'functions' | 'variables', name: string, key = name): Declaration | undefined {
    if (this.modules.size === 0) return undefined;
    const module = this.modules.get(splitName(name).namespace)?.findLast((each) => each[kind].has(key));
    return module && { module, ast: module[kind].get(key)! };
  }

  /** @internal */
  publicFunctions(): Ast[] {
    return [...this.modules.values()]
      .flat()
      .flatMap(({ functions }) => [...functions.values()].filter(isCallable));
  }

  private add(module: Module): void {
    const others = (this.modules.get(module.namespace!) ?? []).filter((each) => each !== module);
    this.modules.set(module.namespace!, [...others, module]);
  }
}

checkMethodArguments('library', FunctionLibrary.prototype, {
  define: 1,
  defineAll: 2,
  addModule: 1,
  loadPackage: 1,
  names: 0,
  signature: 2,
  copy: 0,
});

function isCallable(declaration: Ast): boolean {
  return !isPrivate(declaration) && !isExternal(declaration);
}

/** By shape, because `jest.resetModules()` loads a second copy of the class. */
export function isFunctionLibrary(value: unknown): value is FunctionLibrary {
  return typeof (value as FunctionLibrary | undefined)?.publicFunctions === 'function';
}
