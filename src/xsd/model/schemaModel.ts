import { UsageError } from '../../base/errors';
import { isElement, type Element, type Node } from '../../xml/dom';
import type { SchemaSource } from '../sources';
import { ANY_TYPE, builtInType, elementOf } from './builtIns';
import { readComplexType } from './complexTypes';
import type { ElementDeclaration, SchemaModel, Type } from './components';
import { attributeOf, childrenOf, indexDefinitions, nameIn } from './definitions';
import type { Definition, DefinitionKind, Scope } from './definitions';
import { mayStandIn } from './derivation';
import { readElement } from './elements';
import { localNameOf } from '../../xml/qname';
import { readSimpleType } from './simpleTypes';

/** The components of these schemas, each read when it is first asked for. */
export function schemaModel(sources: readonly SchemaSource[]): SchemaModel {
  const definitions = indexDefinitions(sources);
  const components = new Map<Definition, unknown>();
  const unfinished = new Set<Definition>();
  let members: Map<Definition | undefined, Definition[]> | undefined;
  let prefixes: Map<string, string> | undefined;

  function read<T>(definition: Definition, reader: (node: Element, scope: Scope) => T): T {
    if (components.has(definition)) return components.get(definition) as T;
    if (unfinished.has(definition))
      throw new UsageError(
        `The schema defines the ${definition.kind} ${definition.name} in terms of itself.`,
      );
    unfinished.add(definition);
    try {
      const component = reader(definition.node, scopeOf(definition));
      components.set(definition, component);
      return component;
    } finally {
      unfinished.delete(definition);
    }
  }

  /** Hand-written schemas get prefixes wrong, and clients put up with it. */
  function find(kind: DefinitionKind, name: string): Definition | undefined {
    const known = definitions[kind];
    return (
      known.get(name) ?? [...known.values()].find((other) => localNameOf(other.name) === localNameOf(name))
    );
  }

  function scopeOf(within: Definition): Scope {
    // While a redefinition is being read, its own name stands for what it replaces.
    const referredTo = (kind: DefinitionKind, name: string): Definition | undefined => {
      const found = find(kind, name);
      return (
        (found?.name === within.name && kind === within.kind && unfinished.has(within) && within.original) ||
        found
      );
    };
    const scope: Scope = {
      within,
      follow(kind, node, reader) {
        const name = nameIn(attributeOf(node, 'ref') ?? '', node, within.source);
        const found = definitions[kind].has(name) ? referredTo(kind, name) : undefined;
        return found && read(found, reader);
      },
      typeNamed(qname, node) {
        const name = nameIn(qname, node, within.source);
        return builtInType(name) ?? typeOf(referredTo('type', name)) ?? ANY_TYPE;
      },
      typeIn(node, attribute) {
        const qname = attributeOf(node, attribute);
        if (qname) return scope.typeNamed(qname, node);
        const [inner] = childrenOf(node, 'simpleType', 'complexType');
        return inner && readType(inner, scope);
      },
      elementNamed(qname, node) {
        const name = nameIn(qname, node, within.source);
        return declarationOf(definitions.element.get(name)) ?? elementOf(name, ANY_TYPE);
      },
    };
    return scope;
  }

  function typeOf(definition: Definition | undefined): Type | undefined {
    return (
      definition && read(definition, (node, scope) => ({ ...readType(node, scope), name: definition.name }))
    );
  }

  function declarationOf(definition: Definition | undefined): ElementDeclaration | undefined {
    return (
      definition &&
      read(definition, (node, scope) => readElement(node, scope, () => substitutesOf(definition)))
    );
  }

  function substitutesOf(definition: Definition): ElementDeclaration[] {
    members ??= membersByHead(definitions.element);
    const head = declarationOf(definition)!;
    if (head.blocks?.includes('substitution')) return [];
    const group = new Set([definition]);
    for (const known of group) for (const member of members.get(known) ?? []) group.add(member);
    return [...group]
      .slice(1)
      .map((member) => declarationOf(member)!)
      .filter(({ type }) => mayStandIn(type, head));
  }

  return {
    element: (name) => declarationOf(definitions.element.get(name)),
    type: (name) => builtInType(name) ?? typeOf(definitions.type.get(name)),
    names: (kind) => [...definitions[kind].keys()],
    prefixes: () => (prefixes ??= prefixesIn(sources)),
  };
}

function readType(node: Element, scope: Scope): Type {
  return node.localName === 'simpleType' ? readSimpleType(node, scope) : readComplexType(node, scope);
}

function membersByHead(elements: ReadonlyMap<string, Definition>): Map<Definition | undefined, Definition[]> {
  const members = new Map<Definition | undefined, Definition[]>();
  for (const member of elements.values()) {
    const qname = attributeOf(member.node, 'substitutionGroup');
    if (!qname) continue;
    const head = elements.get(nameIn(qname, member.node, member.source));
    if (!members.get(head)?.push(member)) members.set(head, [member]);
  }
  return members;
}

function prefixesIn(sources: readonly SchemaSource[]): Map<string, string> {
  const prefixes = new Map<string, string>();
  for (const { element } of sources) {
    for (let node: Node | null = element; isElement(node); node = node.parentNode) {
      for (const { prefix, localName, value } of node.attributes)
        if (prefix === 'xmlns' && !prefixes.has(localName)) prefixes.set(localName, value);
    }
  }
  return prefixes;
}
