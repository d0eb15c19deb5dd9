import { WSA_2004 } from '../soap/addressing';
import type { Element } from '../xml/dom';
import { WSA, WSDL } from '../xml/namespaces';
import { childrenNamed, targetNamespaceOf } from './names';
import { allOf, attributeNamed, oneOf, policyReader, type Use } from './policy';

/** An action that the WSDL does not give has its default. */
interface Actions {
  readonly inputAction: string;
  /** Whether the input has an `Action` attribute. */
  readonly isInputActionGiven: boolean;
  readonly outputAction: string | undefined;
  /** By the name of the fault. */
  readonly faultActions: Readonly<Record<string, string>>;
}

/** What a WSDL says about WS-Addressing for one operation. */
export interface Addressing extends Actions {
  readonly use: Use;
  /** That of the version which it asks for. */
  readonly namespace: string;
  /** Whether replies go back on the request's own connection only. */
  readonly isAnonymousOnly: boolean;
}

export interface BoundOperation {
  readonly ports: readonly Element[];
  readonly binding: Element;
  /** The operation in the binding, and in the port type. */
  readonly bound: Element;
  readonly declared: Element;
  readonly soapAction: string | undefined;
}

const isAddressing = ({ localName }: Element): boolean => /^(?:Using)?Addressing$/.test(localName);
const isOf2004 = (element: Element): boolean =>
  isAddressing(element) && element.namespaceURI?.startsWith('http://schemas.xmlsoap.org/') === true;
const isAnonymous = ({ localName }: Element): boolean => localName === 'AnonymousResponses';

/** `roots` are those of the WSDL and its imports. */
export function addressingReader(roots: readonly Element[]): (operation: BoundOperation) => Addressing {
  const readers = [isAddressing, isOf2004, isAnonymous].map((isWanted) => policyReader(roots, isWanted));
  return (operation) => {
    const { ports, binding, bound } = operation;
    const [use, of2004, anonymous] = readers.map((useAt) =>
      allOf([oneOf(ports.map(useAt)), useAt(binding), useAt(bound)]),
    );
    return {
      use: use!,
      namespace: of2004 === 'required' ? WSA_2004 : WSA,
      isAnonymousOnly: anonymous === 'required',
      ...actionsOf(operation),
    };
  };
}

/** WS-Addressing Metadata §4.4. */
function actionsOf({ declared, soapAction }: BoundOperation): Actions {
  const namespace = targetNamespaceOf(declared);
  const delimiter = /^urn:/i.test(namespace) ? ':' : '/';
  const byDefault = (...steps: string[]): string =>
    [namespace.replace(/\/$/, ''), nameIn(declared.parentElement!), ...steps].join(delimiter);
  const name = nameIn(declared);
  const [input] = childrenNamed(declared, WSDL, 'input');
  const [output] = childrenNamed(declared, WSDL, 'output');
  const given = attributeNamed(input!, 'Action');
  return {
    inputAction: given || soapAction || byDefault(nameIn(input!) || (output ? `${name}Request` : name)),
    isInputActionGiven: !!given,
    outputAction:
      output && (attributeNamed(output, 'Action') || byDefault(nameIn(output) || `${name}Response`)),
    faultActions: Object.fromEntries(
      childrenNamed(declared, WSDL, 'fault').map((fault) => [
        nameIn(fault),
        attributeNamed(fault, 'Action') || byDefault(name, 'Fault', nameIn(fault)),
      ]),
    ),
  };
}

function nameIn(element: Element): string {
  return element.getAttribute('name') ?? '';
}
