import { childElements, type Element } from '../xml/dom';
import { childrenNamed, targetNamespaceOf, WSDL } from './names';

const POLICY = ['http://www.w3.org/ns/ws-policy', 'http://schemas.xmlsoap.org/ws/2004/09/policy'];

type Use = 'required' | 'optional' | 'unmentioned';

/** What a WSDL says about WS-Addressing for one operation. An action that it does not give has its default. */
export interface Addressing {
  readonly use: Use;
  readonly inputAction: string;
  /** Whether the input has an `Action` attribute. */
  readonly isInputActionGiven: boolean;
  readonly outputAction: string | undefined;
  /** By the name of the fault. */
  readonly faultActions: Readonly<Record<string, string>>;
}

export interface BoundOperation {
  readonly ports: readonly Element[];
  readonly binding: Element;
  /** The operation in the binding, and in the port type. */
  readonly bound: Element;
  readonly declared: Element;
  readonly soapAction: string | undefined;
}

/** `roots` are those of the WSDL and its imports. */
export function addressingReader(roots: readonly Element[]): (operation: BoundOperation) => Addressing {
  const policies = new Map<string, Element>();
  for (const policy of roots.flatMap((root) => POLICY.flatMap((uri) => childrenNamed(root, uri, 'Policy')))) {
    for (const { localName, value } of policy.attributes)
      if (/^(?:id|name)$/i.test(localName)) policies.set(value, policy);
  }
  const known = new Map<Element, Use>();

  const useAt = (uri: string): Use => {
    const policy = policies.get(uri) ?? policies.get(uri.slice(uri.indexOf('#') + 1));
    return policy ? useIn(policy) : 'unmentioned';
  };
  const useIn = (parent: Element): Use => {
    if (!known.has(parent)) {
      // A policy may refer to itself.
      known.set(parent, 'unmentioned');
      const attached = attribute(parent, 'PolicyURIs')?.trim().split(/\s+/) ?? [];
      const uses = [...childElements(parent).map(useOf), ...attached.map(useAt)];
      known.set(parent, parent.localName === 'ExactlyOne' ? oneOf(uses) : allOf(uses));
    }
    return known.get(parent)!;
  };
  const useOf = (element: Element): Use => {
    if (isPolicy(element))
      return element.localName === 'PolicyReference'
        ? useAt(attribute(element, 'URI') ?? '')
        : useIn(element);
    if (!/^(?:Using)?Addressing$/.test(element.localName)) return 'unmentioned';
    // An assertion holds unless it is optional; an extension element only if it is required.
    const isRequired = isPolicy(element.parentElement!)
      ? !isSet(element, 'Optional')
      : isSet(element, 'required');
    return isRequired ? 'required' : 'optional';
  };

  return (operation) => ({
    use: allOf([oneOf(operation.ports.map(useIn)), useIn(operation.binding), useIn(operation.bound)]),
    ...actionsOf(operation),
  });
}

function allOf(uses: readonly Use[]): Use {
  return (['required', 'optional'] as const).find((use) => uses.includes(use)) ?? 'unmentioned';
}

function oneOf(uses: readonly Use[]): Use {
  return new Set(uses).size > 1 ? 'optional' : (uses[0] ?? 'unmentioned');
}

/** WS-Addressing Metadata §4.4. */
function actionsOf({ declared, soapAction }: BoundOperation): Omit<Addressing, 'use'> {
  const namespace = targetNamespaceOf(declared);
  const delimiter = /^urn:/i.test(namespace) ? ':' : '/';
  const byDefault = (...steps: string[]): string =>
    [namespace.replace(/\/$/, ''), nameIn(declared.parentElement!), ...steps].join(delimiter);
  const name = nameIn(declared);
  const [input] = childrenNamed(declared, WSDL, 'input');
  const [output] = childrenNamed(declared, WSDL, 'output');
  const given = attribute(input!, 'Action');
  return {
    inputAction: given || soapAction || byDefault(nameIn(input!) || (output ? `${name}Request` : name)),
    isInputActionGiven: !!given,
    outputAction: output && (attribute(output, 'Action') || byDefault(nameIn(output) || `${name}Response`)),
    faultActions: Object.fromEntries(
      childrenNamed(declared, WSDL, 'fault').map((fault) => [
        nameIn(fault),
        attribute(fault, 'Action') || byDefault(name, 'Fault', nameIn(fault)),
      ]),
    ),
  };
}

function isPolicy({ namespaceURI }: Element): boolean {
  return POLICY.includes(namespaceURI ?? '');
}

function isSet(element: Element, localName: string): boolean {
  return ['true', '1'].includes(attribute(element, localName)?.trim() ?? '');
}

function nameIn(element: Element): string {
  return element.getAttribute('name') ?? '';
}

/** In any namespace, since each version of these standards has its own. */
function attribute(element: Element, localName: string): string | undefined {
  return element.attributes.find((candidate) => candidate.localName === localName)?.value;
}
