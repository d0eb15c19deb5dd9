import { writeAddressingHeader } from '../../soap/addressing';
import { SOAP_VERSIONS, writeEnvelope } from '../../soap/envelope';
import type { Wsdl } from '../loadWsdl';
import type { Operation } from '../operations';
import type { Direction } from './declarations';
import { writeBody, writeHeaderBlocks } from './writeMessage';

const MESSAGE_ID = 'urn:uuid:00000000-0000-4000-8000-000000000001';

/** The HTTP headers of a request for an operation. */
export function requestHeaders({ version, soapAction }: Operation): Record<string, string> {
  const contentType = `${SOAP_VERSIONS[version].mediaType}; charset=utf-8`;
  if (version === '1.1') return { 'content-type': contentType, soapaction: `"${soapAction ?? ''}"` };
  return { 'content-type': soapAction ? `${contentType}; action="${soapAction}"` : contentType };
}

/** A whole envelope with `data`, the declared header blocks and, where the operation needs it, WS-Addressing. */
export function sampleEnvelope(
  wsdl: Wsdl,
  operation: Operation,
  direction: Direction,
  data: unknown = {},
): string {
  const owner = `The ${direction === 'input' ? 'request' : 'reply'} of ${operation.name}`;
  const headers =
    addressingBlocks(operation, direction) + writeHeaderBlocks(wsdl, operation, direction, {}, owner);
  return writeEnvelope(operation.version, headers, writeBody(wsdl, operation, direction, data, owner));
}

function addressingBlocks({ addressing, soapAction }: Operation, direction: Direction): string {
  const { use, namespace, isInputActionGiven, inputAction, outputAction = '' } = addressing;
  // With no soapAction, only WS-Addressing tells operations apart that share a payload.
  if (use !== 'required' && (soapAction || !isInputActionGiven)) return '';
  const [action, relation] = direction === 'input' ? [inputAction, 'MessageID'] : [outputAction, 'RelatesTo'];
  return (
    writeAddressingHeader(namespace, 'Action', action) +
    writeAddressingHeader(namespace, relation, MESSAGE_ID)
  );
}
