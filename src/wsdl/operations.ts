import { UsageError } from '../base/errors';
import type { SoapVersion } from '../soap/envelope';
import { childElements, type Element } from '../xml/dom';
import { addressingReader, type Addressing } from './addressingPolicy';
import { byName, definitionsIn, type Definitions } from './definitions';
import { readPart, readShape, type MessagePart, type MessageShape } from './messageShape';
import { childrenNamed, referenceIn, WSDL, WSDL_SOAP_11, WSDL_SOAP_12 } from './names';

/** An operation as one binding offers it. It is plain data, and survives JSON. */
export interface Operation {
  readonly name: string;
  readonly version: SoapVersion;
  readonly soapAction: string | undefined;
  readonly isActionRequired: boolean;
  /** Its `soapAction` and its WS-Addressing action. */
  readonly actions: readonly string[];
  readonly addressing: Addressing;
  /** Those of the ports of its binding. */
  readonly addresses: readonly string[];
  readonly input: MessageShape;
  /** A one-way operation has none. */
  readonly output: MessageShape | undefined;
  readonly faults: readonly DeclaredFault[];
  /** The elements that the detail of its faults may hold. */
  readonly faultDetails: readonly string[];
}

export interface DeclaredFault {
  readonly name: string;
  /** The parts that are elements, by expanded name. */
  readonly details: readonly string[];
  readonly parts: readonly MessagePart[];
  readonly isEncoded: boolean;
  /** That of `soap:fault`, for a part that names a type. */
  readonly namespace: string | undefined;
}

interface Reading {
  readonly path: string;
  readonly definitions: Definitions;
  readonly addressingOf: ReturnType<typeof addressingReader>;
  readonly slips: Set<string>;
}

/** `roots` are those of the WSDL at `path` and its imports. A vendor's slip is added to `slips`. */
export function readOperations(path: string, roots: readonly Element[], slips: Set<string>): Operation[] {
  const definitions = definitionsIn(roots);
  const reading = { path, definitions, addressingOf: addressingReader(roots), slips };
  const operations = definitions.bindings.flatMap((binding) => readBinding(binding, reading));
  if (operations.length > 0) return operations;
  throw new UsageError([`${path} has no SOAP binding with an operation.`, ...slips].join('\n'));
}

function readBinding(binding: Element, reading: Reading): Operation[] {
  const soap = [WSDL_SOAP_11, WSDL_SOAP_12].flatMap((uri) => childrenNamed(binding, uri, 'binding'))[0];
  if (!soap) return [];
  const uri = soap.namespaceURI!;
  const portType = reading.definitions.find('portType', binding, 'type');
  if (!portType) {
    const [name, wanted] = [binding.getAttribute('name'), referenceIn(binding, 'type')];
    reading.slips.add(
      `The binding "${name}" refers to the portType "${wanted}", which is not defined. Its operations are left out.`,
    );
    return [];
  }
  const declarations = byName(childrenNamed(portType, WSDL, 'operation'));
  const ports = reading.definitions.portsOf(binding);
  const addresses = ports
    .flatMap((port) => childElements(port).filter(({ localName }) => localName === 'address'))
    .flatMap((address) => address.getAttribute('location') ?? []);
  const headerPart = (header: Element): Element | undefined => partBehind(header, reading);

  return childrenNamed(binding, WSDL, 'operation').flatMap((bound): Operation | [] => {
    const name = bound.getAttribute('name') ?? '';
    const declared = declarationOf(bound, declarations.get(name) ?? []);
    const [details] = childrenNamed(bound, uri, 'operation');
    const isRpc = (details?.getAttribute('style') ?? soap.getAttribute('style')) === 'rpc';
    const shapeOf = (direction: 'input' | 'output'): MessageShape | undefined => {
      const [reference] = childrenNamed(declared, WSDL, direction);
      if (!reference) return undefined;
      const message = messageBehind(reference, reading);
      const wrapper = isRpc ? `${name}${direction === 'output' ? 'Response' : ''}` : undefined;
      const [boundMessage] = childrenNamed(bound, WSDL, direction);
      return readShape({ message, bound: boundMessage, uri, wrapper, portType, headerPart });
    };
    const input = shapeOf('input');
    if (!declared || !input) return [];
    const soapAction = details?.getAttribute('soapAction') || undefined;
    const addressing = reading.addressingOf({ ports, binding, bound, declared, soapAction });
    const faults = childrenNamed(declared, WSDL, 'fault').map((fault) =>
      readFault(fault, bound, uri, reading),
    );
    return {
      name,
      version: uri === WSDL_SOAP_11 ? '1.1' : '1.2',
      soapAction,
      isActionRequired: ['true', '1'].includes(details?.getAttribute('soapActionRequired') ?? ''),
      actions: [soapAction ?? [], addressing.isInputActionGiven ? addressing.inputAction : []].flat(),
      addressing,
      addresses,
      input,
      output: shapeOf('output'),
      faults,
      faultDetails: faults.flatMap((fault) => fault.details),
    };
  });
}

function messageBehind(reference: Element, { path, definitions }: Reading): Element {
  const found = definitions.find('message', reference, 'message');
  if (found) return found;
  const wanted = referenceIn(reference, 'message') ?? '';
  throw new UsageError(`${path} refers to the message "${wanted}", which it does not define.`);
}

function partBehind(header: Element, { definitions, slips }: Reading): Element | undefined {
  const message = definitions.find('message', header, 'message');
  const name = header.getAttribute('part');
  const part = childrenNamed(message, WSDL, 'part').find((other) => other.getAttribute('name') === name);
  if (!message) {
    const wanted = header.getAttribute('message');
    slips.add(`A header names the message "${wanted}", which is not defined, so that header is not checked.`);
  }
  return part;
}

/** A fault without its message does not keep the operation from working. */
function readFault(fault: Element, bound: Element, uri: string, { definitions }: Reading): DeclaredFault {
  const name = fault.getAttribute('name') ?? '';
  const parts = childrenNamed(definitions.find('message', fault, 'message'), WSDL, 'part').map(readPart);
  const boundFault = childrenNamed(bound, WSDL, 'fault').find((other) => other.getAttribute('name') === name);
  const [soap] = childrenNamed(boundFault, uri, 'fault');
  return {
    name,
    details: parts.flatMap(({ element }) => element ?? []),
    parts,
    isEncoded: soap?.getAttribute('use') === 'encoded',
    namespace: soap?.getAttribute('namespace') ?? undefined,
  };
}

/** Overloaded operations share a name, and differ in the name of their input. */
function declarationOf(bound: Element, namesakes: readonly Element[]): Element | undefined {
  if (namesakes.length < 2) return namesakes[0];
  const inputName = (operation: Element): unknown =>
    childrenNamed(operation, WSDL, 'input')[0]?.getAttribute('name');
  return namesakes.find((declared) => inputName(declared) === inputName(bound)) ?? namesakes[0];
}
