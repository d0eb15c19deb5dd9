import type { SoapAttachment } from '../../soap/attachments';
import { soapVersionOf, type Envelope } from '../../soap/envelope';
import { readFault } from '../../soap/readFault';
import { attachmentIn, dereferencer } from '../../soap/references';
import { childElements, type Element } from '../../xml/dom';
import { XSI } from '../../xml/namespaces';
import { expandedName, expandQName, resolveQName } from '../../xml/qname';
import { ANY_TYPE, elementOf, SOAP_ENCODING_11 } from '../../xsd/model/builtIns';
import type { ComplexType, SchemaModel } from '../../xsd/model/components';
import { layoutOf } from '../../xsd/objects/layout';
import { objectReader, type Reader } from '../../xsd/objects/readObject';
import type { Wsdl } from '../loadWsdl';
import type { MessageShape } from '../messageShape';
import type { Operation } from '../operations';
import { bodyOf, faultDetailsOf, modelOf, type Direction } from './declarations';

/** The content of a message as typed data; for a fault, its detail. An invalid message gives what it holds. */
export function readBody(
  wsdl: Wsdl,
  operation: Operation,
  direction: Direction,
  envelope: Envelope,
  attachments: readonly SoapAttachment[],
): unknown {
  const model = modelOf(wsdl);
  const shape = operation[direction];
  const reader = objectReader(model, {
    dereference: (shape ?? operation.input).isEncoded ? dereferencer(envelope) : undefined,
    bytesIn: (element) => attachmentIn(element, attachments)?.bytes,
  });
  const [first] = envelope.body;
  if (soapVersionOf(first, 'Fault')) return readDetail(first!, operation, model, reader);
  return shape && readPayload(envelope, shape, model, reader);
}

function readPayload({ body }: Envelope, shape: MessageShape, model: SchemaModel, reader: Reader): unknown {
  const { element, isBody } = bodyOf(model, shape);
  const roots = body.filter((child) => child.getAttributeNS(SOAP_ENCODING_11, 'root') !== '0');
  const [payload] = roots;
  if (isBody) return reader.children(roots, element.type as ComplexType);
  if (!payload) return undefined;
  if (shape.isRpc) return readParts(payload, shape, element.type as ComplexType, reader);
  const data = reader.element(payload, element);
  return data === '' && element.type === ANY_TYPE ? {} : data;
}

function readParts(
  wrapper: Element,
  { parts, isEncoded }: MessageShape,
  type: ComplexType,
  reader: Reader,
): unknown {
  // SOAP 1.2 points at the return value with a `result` of its own.
  const accessors = childElements(wrapper).filter(
    ({ namespaceURI }) => namespaceURI !== 'http://www.w3.org/2003/05/soap-rpc',
  );
  const isRenamed = isEncoded && parts.length === 1 && accessors.length === 1 && !parts[0]!.element;
  if (!isRenamed) return reader.children(accessors, type);
  // The name of the return value means nothing in SOAP encoding, and servers choose their own.
  const [declaration] = layoutOf(type).elements.values();
  return { [parts[0]!.name]: reader.element(accessors[0]!, declaration!) };
}

function readDetail(fault: Element, operation: Operation, model: SchemaModel, reader: Reader): unknown {
  const { detail } = readFault(fault);
  if (!detail?.firstElementChild) return detail?.textContent || undefined;
  const declared = [...faultDetailsOf(model, operation)];
  const entries = childElements(detail).map((entry) => {
    const name = expandedName(entry.namespaceURI, entry.localName);
    const typeName = expandQName(resolveQName(entry.getAttributeNS(XSI, 'type') ?? '', entry));
    const namesakes = declared.filter(([, { element }]) => element.localName === entry.localName);
    const [key = entry.localName, block] =
      namesakes.find(([, { element }]) => element.type.name === typeName) ?? namesakes[0] ?? [];
    return [key, reader.element(entry, block?.element ?? model.element(name) ?? elementOf(name, ANY_TYPE))];
  });
  return Object.fromEntries(entries);
}
