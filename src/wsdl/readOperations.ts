import { UsageError } from '../base/errors';
import { childElements, type Element } from '../xml/dom';
import { addressingReader } from './addressingPolicy';
import { byName, definitionsIn, type Definitions } from './definitions';
import { readPart, readShape, type MessageShape } from './messageShape';
import { WSDL } from '../xml/namespaces';
import { childrenNamed, referenceIn, WSDL_SOAP_11, WSDL_SOAP_12 } from './names';
import type { DeclaredFault, Operation } from './operations';

interface Reading {
  readonly definitions: Definitions;
  readonly addressingOf: ReturnType<typeof addressingReader>;
  readonly slips: Set<string>;
  /** For each operation that is left out, the message that it lacks. */
  readonly lacking: string[];
}

/** `roots` are those of the WSDL at `path` and its imports. A vendor's slip is added to `slips`. */
export function readOperations(path: string, roots: readonly Element[], slips: Set<string>): Operation[] {
  const definitions = definitionsIn(roots);
  const reading: Reading = { definitions, addressingOf: addressingReader(roots), slips, lacking: [] };
  const operations = definitions.bindings.flatMap((binding) => readBinding(binding, reading));
  // That many are no slip: a part of the WSDL is missing.
  if (reading.lacking.length > (operations.length + reading.lacking.length) / 4)
    throw new UsageError(`${path} refers to the message "${reading.lacking[0]}", which it does not define.`);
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
    // A message that is not defined gives its name.
    const [input, output] = (['input', 'output'] as const).map(
      (direction): MessageShape | string | undefined => {
        const [reference] = childrenNamed(declared, WSDL, direction);
        if (!reference) return undefined;
        const message = reading.definitions.find('message', reference, 'message');
        if (!message) return referenceIn(reference, 'message') ?? '';
        const wrapper = isRpc ? `${name}${direction === 'output' ? 'Response' : ''}` : undefined;
        const [boundMessage] = childrenNamed(bound, WSDL, direction);
        return readShape({ message, bound: boundMessage, uri, wrapper, portType, headerPart });
      },
    );
    if (!declared || input === undefined) return [];
    if (typeof input === 'string') return leaveOut(name, input, reading);
    if (typeof output === 'string') return leaveOut(name, output, reading);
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
      output,
      faults,
      faultDetails: faults.flatMap((fault) => fault.details),
    };
  });
}

function leaveOut(operation: string, message: string, { slips, lacking }: Reading): [] {
  slips.add(
    `The operation ${operation} names the message "${message}", which is not defined, so it is left out.`,
  );
  lacking.push(message);
  return [];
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
