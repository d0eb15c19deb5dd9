import { childElements, type Element } from '../xml/dom';
import { childrenNamed } from './names';

const POLICY = ['http://www.w3.org/ns/ws-policy', 'http://schemas.xmlsoap.org/ws/2004/09/policy'];

export type Use = 'required' | 'optional' | 'unmentioned';

/**
 * Tells whether a port, a binding or an operation asks for a feature, by WS-Policy or by an extension element.
 * `roots` are those of the WSDL and its imports.
 */
export function policyReader(
  roots: readonly Element[],
  isWanted: (assertion: Element) => boolean,
): (subject: Element) => Use {
  const policies = new Map<string, Element>();
  for (const policy of roots.flatMap((root) => POLICY.flatMap((uri) => childrenNamed(root, uri, 'Policy')))) {
    for (const { localName, value } of policy.attributes)
      if (/^(?:id|name)$/i.test(localName)) policies.set(value, policy);
  }
  const known = new Map<Element, Use>();

  function useAt(uri = ''): Use {
    const policy = policies.get(uri) ?? policies.get(uri.slice(uri.indexOf('#') + 1));
    return policy ? useWithin(policy) : 'unmentioned';
  }

  function useWithin(parent: Element): Use {
    if (!known.has(parent)) {
      // A policy may refer to itself.
      known.set(parent, 'unmentioned');
      const attached = attributeNamed(parent, 'PolicyURIs')?.trim().split(/\s+/) ?? [];
      const uses = [...childElements(parent).map(useOf), ...attached.map(useAt)];
      known.set(parent, parent.localName === 'ExactlyOne' ? oneOf(uses) : allOf(uses));
    }
    return known.get(parent)!;
  }

  function useOf(element: Element): Use {
    if (element.localName === 'PolicyReference') return useAt(attributeNamed(element, 'URI'));
    const isAssertion = isPolicy(element.parentElement!);
    if (!isWanted(element)) return isAssertion || isPolicy(element) ? useWithin(element) : 'unmentioned';
    // An assertion holds unless it is optional, an extension element only if it is required.
    return (isAssertion ? !isSet(element, 'Optional') : isSet(element, 'required')) ? 'required' : 'optional';
  }

  return useWithin;
}

export function allOf(uses: readonly Use[]): Use {
  return (['required', 'optional'] as const).find((use) => uses.includes(use)) ?? 'unmentioned';
}

export function oneOf(uses: readonly Use[]): Use {
  return new Set(uses).size > 1 ? 'optional' : (uses[0] ?? 'unmentioned');
}

/** In any namespace, since each version of these standards has its own. */
export function attributeNamed(element: Element, localName: string): string | undefined {
  return element.attributes.find((candidate) => candidate.localName === localName)?.value;
}

function isPolicy({ namespaceURI }: Element): boolean {
  return POLICY.includes(namespaceURI ?? '');
}

function isSet(element: Element, localName: string): boolean {
  return ['true', '1'].includes(attributeNamed(element, localName)?.trim() ?? '');
}
