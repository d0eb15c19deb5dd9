import { configurationOf } from '../lifecycle/config';
import { currentScope } from '../lifecycle/scope';
import type { Node } from '../xml/dom';
import { readXmlNode } from '../xml/read';
import { findDefinition, type Definition, type Definitions } from './functions/definition';
import { fakesOf } from './functions/fakes';
import type { XPathOptions } from './options';
import { Prefixes } from './prefixes';

const checkedNodes = new WeakSet<object>();

/** Reading a DOM node walks its tree, which a short expression that is run often must not pay for each time. */
export function contextNodeOf(source: unknown): Node {
  if (checkedNodes.has(source as object)) return source as Node;
  const node = readXmlNode(source);
  if (node === source) checkedNodes.add(node);
  return node;
}

/** All that an evaluation depends on, as it was when the evaluation was asked for. */
export class Environment {
  readonly prefixes: Prefixes;
  /** Innermost scope first. */
  readonly fakes: readonly Definitions[];
  readonly onlyExplains: boolean = false;

  constructor(
    readonly node: Node | null,
    readonly options: XPathOptions = {},
  ) {
    const scope = currentScope();
    this.prefixes = new Prefixes(options.namespaces, configurationOf(scope).namespaces, node);
    this.fakes = fakesOf(scope);
  }

  /** The same, for an evaluation that only explains another. It logs nothing, and stops at a user's function. */
  forExplaining(): Environment {
    return Object.assign(Object.create(Environment.prototype) as Environment, this, { onlyExplains: true });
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
