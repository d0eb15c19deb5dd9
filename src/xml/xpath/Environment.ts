import { aStringMap, anObject, type OptionRule } from '../../base/checkOptions';
import { configurationOf } from '../../lifecycle/config';
import { currentScope } from '../../lifecycle/scope';
import type { Node } from '../dom';
import { findDefinition, type Definition, type Definitions } from './functions/definition';
import { fakesOf } from './functions/fakes';
import { isFunctionLibrary, type FunctionLibrary } from './functions/FunctionLibrary';
import { Prefixes } from './prefixes';

export interface XPathOptions {
  /** Prefixes, ahead of those from `configure` and the document. The key `''` is for unprefixed elements. */
  namespaces?: Record<string, string>;
  /** External variables, by `name`, `prefix:name` or `Q{uri}name`. */
  variables?: Record<string, unknown>;
  functions?: FunctionLibrary;
}

export const XPATH_OPTIONS: Record<string, OptionRule> = {
  namespaces: aStringMap,
  variables: anObject,
  functions: ['a FunctionLibrary', isFunctionLibrary],
};

/** All that an evaluation depends on, as it was when the evaluation was asked for. */
export class Environment {
  readonly prefixes: Prefixes;
  /** Innermost scope first. */
  readonly fakes: readonly Definitions[];

  constructor(
    readonly node: Node | null,
    readonly options: XPathOptions = {},
  ) {
    const scope = currentScope();
    this.prefixes = new Prefixes(options.namespaces, configurationOf(scope).namespaces, node);
    this.fakes = fakesOf(scope);
  }

  fake(name: string, arity: number): Definition | undefined {
    for (const definitions of this.fakes) {
      const fake = findDefinition(definitions, name, arity);
      if (fake) return fake;
    }
    return undefined;
  }

  defined(name: string, arity: number): Definition | undefined {
    const { functions } = this.options;
    return functions && findDefinition(functions.definitions, name, arity);
  }
}
