// Gathers a query, and all that it reaches in modules, into one module of its own. So libraries stay apart,
// although fontoxpath has a single registry of modules.
import { expandedName } from '../../xml/qname';
import type { Environment } from '../Environment';
import type { Declaration } from '../functions/FunctionLibrary';
import { preludeFunction } from '../functions/prelude';
import { INTERNAL } from '../names';
import { ast, childOf, contentOf, mapChildren, type Ast } from '../syntax/ast';
import { call, functionName, nameOf, sequence } from '../syntax/build';
import type { Module } from '../syntax/qualify';
import type { Binding } from '../values/bind';
import { linkCall, linkReference } from './calls';
import { desugar } from './desugar';
import type { Questions } from './Questions';
import type { Output, Site } from './sites';
import { linkVariable, withDecodedVariables } from './variables';

export class Linker implements Output {
  readonly sites: Site[] = [];
  readonly bindings: Binding[] = [];
  readonly declarations: Ast[] = [];
  readonly modules = new Set<Module>();
  /** The namespaces in which a fake or the library gave a function or a variable. */
  readonly provided = new Set<string>();
  /** Whether fontoxpath would carry the value of a variable over from one run to the next. */
  remembersValues = false;
  private readonly linked = new Set<string>();

  constructor(
    readonly main: Module,
    readonly environment: Environment,
    private readonly questions: Questions,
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

  declare(declaration: Ast): void {
    this.declarations.push(declaration);
  }

  callPrelude(localName: string, argument: Ast): Ast {
    return this.callDeclared(preludeFunction(`${expandedName(INTERNAL, localName)}#1`)!, [argument]);
  }

  callDeclared({ module, ast: declaration }: Declaration, args: readonly Ast[]): Ast {
    const { attributes, text } = childOf(declaration, 'functionName')!;
    // fontoxpath refuses to declare a name that is in its registry, as that of an earlier fake is.
    const namespace = `${INTERNAL}:${attributes.URI}`;
    if (this.isNew(`${nameOf(declaration)}#${args.length}`)) {
      this.modules.add(module);
      const parameters = childOf(declaration, 'paramList')!.children.map(
        (each) => childOf(each, 'varName')!.text,
      );
      const body = this.linkWhole(contentOf(declaration, 'functionBody') ?? sequence(), module, parameters);
      const types = declaration.children.filter(
        ({ kind }) => kind === 'paramList' || kind === 'typeDeclaration',
      );
      this.declare(
        ast('functionDecl', [functionName(namespace, text), ...types, ast('functionBody', [body])]),
      );
    }
    return call(namespace, text, ...args);
  }

  /** Links the body of the query or of a function, or the value of a variable. */
  linkWhole(expression: Ast, module: Module, parameters: readonly string[] = []): Ast {
    return withDecodedVariables(this.link(expression, module), parameters, this);
  }

  private link(original: Ast, module: Module): Ast {
    const node = mapChildren(desugar(original), (child) => this.link(child, module));
    if (node.kind === 'functionCallExpr') return linkCall(node, module, this);
    if (node.kind === 'namedFunctionRef') return linkReference(node, module, this);
    return node.kind === 'varRef' ? linkVariable(node, module, this) : node;
  }
}
