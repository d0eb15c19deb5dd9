import type { Element } from '../xml/dom';
import { localNameOf } from '../xml/qname';
import { WSDL } from '../xml/namespaces';
import { childrenNamed, namespacePart, referenceIn, targetNamespaceOf } from './names';

/** What the files of a WSDL define, by name. */
export interface Definitions {
  readonly bindings: readonly Element[];
  /** The message or port type that an attribute names. */
  find(kind: 'message' | 'portType', from: Element, attribute: string): Element | undefined;
  portsOf(binding: Element): Element[];
}

export function definitionsIn(roots: readonly Element[]): Definitions {
  const all = (kind: string): Element[] => roots.flatMap((root) => childrenNamed(root, WSDL, kind));
  const bindings = all('binding');
  const named = {
    message: byName(all('message')),
    portType: byName(all('portType')),
    binding: byName(bindings),
  };
  const find = (kind: keyof typeof named, from: Element, attribute: string): Element | undefined => {
    const wanted = referenceIn(from, attribute) ?? '';
    const namesakes = named[kind].get(localNameOf(wanted)) ?? [];
    // Hand-written WSDLs often get the prefix wrong, and clients put up with it.
    return namesakes.find((element) => targetNamespaceOf(element) === namespacePart(wanted)) ?? namesakes[0];
  };
  const ports = all('service').flatMap((service) => childrenNamed(service, WSDL, 'port'));
  return {
    bindings,
    find,
    portsOf: (binding) => ports.filter((port) => find('binding', port, 'binding') === binding),
  };
}

export function byName(elements: readonly Element[]): Map<string, Element[]> {
  const named = new Map<string, Element[]>();
  for (const element of elements) {
    const name = element.getAttribute('name') ?? '';
    if (!named.get(name)?.push(element)) named.set(name, [element]);
  }
  return named;
}
