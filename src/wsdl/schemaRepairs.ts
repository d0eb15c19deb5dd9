import { escapeXml } from '../base/escapeXml';
import { compareXml } from '../compare/differences';
import { childElements, type Element } from '../xml/dom';
import { XS } from '../xml/namespaces';
import { expandedName } from '../xml/qname';
import { serializeXml } from '../xml/serialize';
import type { ContractFile } from './importTree';
import { childrenNamed, referenceIn } from './names';

// Edits to the copy of a schema, so that libxml2 accepts what SOAP toolkits accept.

export interface Schema {
  readonly file: ContractFile;
  readonly element: Element;
  readonly location: string;
  readonly namespace: string;
}

/** Generators copy shared types into each file that uses them, and libxml2 takes a name only once. */
export function dropRepeats(copy: Element, namespace: string, known: Map<string, Element>): void {
  for (const component of childElements(copy).filter((child) => child.hasAttribute('name'))) {
    const key = `${component.localName} ${expandedName(namespace, component.getAttribute('name')!)}`;
    const earlier = known.get(key);
    if (!earlier) known.set(key, component);
    else if (compareXml(component, earlier).length === 0) component.remove();
  }
}

/** Schemas often use a namespace with no import or a wrong one, and clients put up with it. */
export function relinkImports(
  copy: Element,
  { file, element, namespace }: Schema,
  namespaces: readonly string[],
): void {
  const imports = childrenNamed(copy, XS, 'import');
  const wanted = new Set(imports.map((reference) => reference.getAttribute('namespace') ?? ''));
  const isInline = file.root !== element;
  const markup = serializeXml(copy);
  // A file with no namespace may be included into any, and must not import that one.
  if (isInline || namespace)
    for (const other of namespaces)
      if (other ? markup.includes(`"${escapeXml(other)}"`) : isInline) wanted.add(other);
  for (const own of [namespace, XS]) wanted.delete(own);

  for (const reference of imports) reference.remove();
  for (const other of wanted) {
    const reference = copy.ownerDocument!.createElementNS(
      XS,
      copy.prefix ? `${copy.prefix}:import` : 'import',
    );
    if (other) reference.setAttribute('namespace', other);
    const location = locationOf(other, namespaces);
    if (location) reference.setAttribute('schemaLocation', location);
    copy.prepend(reference);
  }
}

export function locationOf(namespace: string, namespaces: readonly string[]): string | undefined {
  return namespaces.includes(namespace) ? `namespace-${namespaces.indexOf(namespace)}.xsd` : undefined;
}

/**
 * .NET describes a DataSet as `<element ref="xs:schema"/><any/>`, and an XmlNode as mixed content of one `<any/>`.
 * Read strictly, the first does not compile and neither allows what .NET sends, so both become what it means.
 */
export function relaxDotNetWildcards(schema: Element): void {
  for (const sequence of schema.getElementsByTagNameNS(XS, 'sequence')) {
    const particles = childElements(sequence);
    const [first, last] = [particles[0], particles.at(-1)];
    if (!first || last?.localName !== 'any' || last.hasAttribute('processContents')) continue;
    const isDataSet = referenceIn(first, 'ref') === `Q{${XS}}schema`;
    const isXmlNode = first === last && sequence.parentElement!.getAttribute('mixed') === 'true';
    if (isDataSet || isXmlNode) last.setAttribute('processContents', 'lax');
    if (!isDataSet) continue;
    const wildcard = last.cloneNode(false);
    for (const name of ['minOccurs', 'maxOccurs']) wildcard.removeAttribute(name);
    wildcard.setAttribute('namespace', XS);
    first.replaceWith(wildcard);
  }
}
