import { UsageError } from '../base/errors';
import type { Element } from '../xml/dom';
import type { SoapVersion } from '../soap/envelope';
import type { ContractFile } from './importTree';
import { readPart, readShape, type Lookup, type MessageShape } from './messageShape';
import {
  childrenNamed,
  localPart,
  referenceIn,
  targetNamespaceOf,
  WSDL,
  WSDL_SOAP_11,
  WSDL_SOAP_12,
} from './names';

/** An operation as one binding offers it. */
export interface Operation {
  readonly name: string;
  readonly version: SoapVersion;
  /** Its `soapAction` and its WS-Addressing action. */
  readonly actions: readonly string[];
  readonly hasSoapAction: boolean;
  readonly input: MessageShape;
  /** A one-way operation has none. */
  readonly output: MessageShape | undefined;
  /** The elements that the detail of its faults may hold. */
  readonly faultDetails: readonly string[];
}

export function readOperations(files: readonly ContractFile[]): Operation[] {
  const definitions = (kind: string): Element[] =>
    files.flatMap(({ root }) => childrenNamed(root, WSDL, kind));
  const named = { message: definitions('message'), portType: definitions('portType') };
  const lookup: Lookup = (kind, from, attribute) => {
    const wanted = referenceIn(from, attribute) ?? '';
    const sameName = named[kind].filter((element) => element.getAttribute('name') === localPart(wanted));
    // Hand-written WSDLs often get the prefix wrong, and clients put up with it.
    const found =
      sameName.find((element) => wanted.startsWith(`Q{${targetNamespaceOf(element)}}`)) ?? sameName[0];
    if (!found)
      throw new UsageError(`${files[0]!.path} refers to the ${kind} "${wanted}", which it does not define.`);
    return found;
  };
  const operations = definitions('binding').flatMap((binding) => readBinding(binding, lookup));
  if (operations.length === 0)
    throw new UsageError(`${files[0]!.path} has no SOAP binding with an operation.`);
  return operations;
}

function readBinding(binding: Element, lookup: Lookup): Operation[] {
  const soap = [WSDL_SOAP_11, WSDL_SOAP_12].flatMap((uri) => childrenNamed(binding, uri, 'binding'))[0];
  if (!soap) return [];
  const uri = soap.namespaceURI!;
  const declarations = childrenNamed(lookup('portType', binding, 'type'), WSDL, 'operation');

  return childrenNamed(binding, WSDL, 'operation').flatMap((bound) => {
    const name = bound.getAttribute('name') ?? '';
    const declared = declarationOf(bound, declarations);
    const [details] = childrenNamed(bound, uri, 'operation');
    const isRpc = (details?.getAttribute('style') ?? soap.getAttribute('style')) === 'rpc';
    const shapeOf = (direction: 'input' | 'output'): MessageShape | undefined => {
      const [message] = childrenNamed(declared, WSDL, direction);
      const wrapper = isRpc ? `${name}${direction === 'output' ? 'Response' : ''}` : undefined;
      return message && readShape(message, childrenNamed(bound, WSDL, direction)[0], uri, wrapper, lookup);
    };
    const input = shapeOf('input');
    if (!input) return [];
    const addressed = childrenNamed(declared, WSDL, 'input')[0]!.attributes.find(
      (a) => a.localName === 'Action',
    );
    const actions = [details?.getAttribute('soapAction'), addressed?.value].filter(
      (action): action is string => !!action,
    );
    return {
      name,
      version: uri === WSDL_SOAP_11 ? '1.1' : '1.2',
      actions,
      hasSoapAction: !!details?.getAttribute('soapAction'),
      input,
      output: shapeOf('output'),
      faultDetails: childrenNamed(declared, WSDL, 'fault').flatMap((fault) => faultElements(fault, lookup)),
    } as const;
  });
}

function faultElements(fault: Element, lookup: Lookup): string[] {
  try {
    return childrenNamed(lookup('message', fault, 'message'), WSDL, 'part').flatMap(
      (part) => readPart(part).element ?? [],
    );
  } catch {
    // A fault without its message does not keep the operation from working.
    return [];
  }
}

/** Overloaded operations share a name, and differ in the name of their input. */
function declarationOf(bound: Element, declarations: readonly Element[]): Element | undefined {
  const inputName = (operation: Element): unknown =>
    childrenNamed(operation, WSDL, 'input')[0]?.getAttribute('name');
  const sameName = declarations.filter(
    (declared) => declared.getAttribute('name') === bound.getAttribute('name'),
  );
  return sameName.find((declared) => inputName(declared) === inputName(bound)) ?? sameName[0];
}
