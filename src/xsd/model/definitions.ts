// Finds the markup behind a name. Nothing below the top level is read until it is asked for.
import { childElements, type Element } from '../../xml/dom';
import { XS } from '../../xml/namespaces';
import { expandedName, resolveQName } from '../../xml/qname';
import type { SchemaSource } from '../sources';
import type { ElementDeclaration, Type } from './components';

export type DefinitionKind = 'element' | 'attribute' | 'type' | 'group' | 'attributeGroup';

/** A top-level component, still as markup. */
export interface Definition {
  readonly kind: DefinitionKind;
  readonly name: string;
  readonly node: Element;
  readonly source: SchemaSource;
  /** What it takes the place of, if it is inside `xs:redefine`. */
  readonly original?: Definition;
}

export type Definitions = Record<DefinitionKind, Map<string, Definition>>;

/** What reading the markup inside one definition needs from the rest of the schema. */
export interface Scope {
  readonly within: Definition;
  /** Reads the definition that the `ref` of a node names, in the scope of that definition. */
  follow<T>(kind: DefinitionKind, node: Element, read: (node: Element, scope: Scope) => T): T | undefined;
  /** A name that nothing defines gives `xs:anyType`. */
  typeNamed(qname: string, node: Element): Type;
  /** The type that an attribute of the node names, or else the one that is defined inside it. */
  typeIn(node: Element, attribute: string): Type | undefined;
  elementNamed(qname: string, node: Element): ElementDeclaration;
}

export function indexDefinitions(sources: readonly SchemaSource[]): Definitions {
  const definitions: Definitions = {
    element: new Map(),
    attribute: new Map(),
    type: new Map(),
    group: new Map(),
    attributeGroup: new Map(),
  };
  const add = (node: Element, source: SchemaSource, redefines: boolean): void => {
    const kind = (node.localName.endsWith('Type') ? 'type' : node.localName) as DefinitionKind;
    if (!Object.hasOwn(definitions, kind)) return;
    const name = expandedName(source.namespace, attributeOf(node, 'name') ?? '');
    const original = definitions[kind].get(name);
    if (redefines || !original) definitions[kind].set(name, { kind, name, node, source, original });
  };
  for (const source of sources) for (const node of childrenOf(source.element)) add(node, source, false);
  // A schema comes before those that it redefines, and has the last word.
  for (const source of sources.toReversed()) {
    for (const redefine of childrenOf(source.element, 'redefine'))
      for (const node of childrenOf(redefine)) add(node, source, true);
  }
  return definitions;
}

/** The children in the namespace of XML Schema that have one of these names, or any name. */
export function childrenOf(node: Element, ...localNames: string[]): Element[] {
  return childElements(node).filter(
    (child) => child.namespaceURI === XS && (localNames.length === 0 || localNames.includes(child.localName)),
  );
}

export function attributeOf(node: Element, name: string): string | undefined {
  return node.getAttribute(name)?.trim();
}

export function isSet(node: Element, name: string): boolean {
  return ['true', '1'].includes(attributeOf(node, name) ?? '');
}

export function nameIn(qname: string, node: Element, { element, namespace }: SchemaSource): string {
  const { uri, localName } = resolveQName(qname, node);
  return expandedName(uri || (element.getAttribute('targetNamespace') ? '' : namespace), localName);
}

/** The name of a declaration, which is in the target namespace if it is top-level or qualified. */
export function declaredName(node: Element, { within }: Scope): string {
  if (node === within.node) return within.name;
  const { element, namespace } = within.source;
  const form = attributeOf(node, 'form') ?? attributeOf(element, `${node.localName}FormDefault`);
  return expandedName(form === 'qualified' ? namespace : '', attributeOf(node, 'name') ?? '');
}

export function blocksOf(node: Element, { within }: Scope): string[] {
  const blocks = attributeOf(node, 'block') ?? attributeOf(within.source.element, 'blockDefault');
  return blocks === '#all' ? ['extension', 'restriction', 'substitution'] : wordsIn(blocks);
}

export function wordsIn(text: string | undefined): string[] {
  return text?.match(/[^ \t\r\n]+/g) ?? [];
}
