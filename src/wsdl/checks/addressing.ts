import { print } from '../../base/print';
import { addressingHeader, addressingValue, isAddressing, WSA_2004 } from '../../soap/addressing';
import type { Envelope } from '../../soap/envelope';
import { childElements, type Element } from '../../xml/dom';
import { nameOf } from '../names';
import type { Operation } from '../operations';
import { asLapse, asWarning, type FaultRefusal, type Violation } from './violation';

const SINGLE_BLOCKS = ['To', 'Action', 'MessageID', 'From', 'ReplyTo', 'FaultTo'];

const CODES_IN_2004: Record<string, string | undefined> = {
  MessageAddressingHeaderRequired: 'MessageInformationHeaderRequired',
  InvalidAddressingHeader: 'InvalidMessageInformationHeader',
};

export function addressingFault(uri: string, code: string): FaultRefusal {
  const localName = (uri === WSA_2004 && CODES_IN_2004[code]) || code;
  return { code: { standard: 'Sender', custom: { uri, localName } } };
}

export function requestAddressing({ headers }: Envelope, operation: Operation): Violation[] {
  const { use, namespace, inputAction } = operation.addressing;
  // A server does not see the blocks of a version that it lacks.
  const blocks = headers.filter(({ namespaceURI }) =>
    use === 'required' ? namespaceURI === namespace : isAddressing(namespaceURI),
  );
  if (use === 'unmentioned' || (use === 'optional' && blocks.length === 0)) return [];
  const uri = blocks[0]?.namespaceURI ?? namespace;
  const missing = (name: string, text: string): Violation[] => [
    asLapse(`no ${name}`, text, addressingFault(uri, 'MessageAddressingHeaderRequired')),
  ];
  if (!addressingValue(blocks, 'Action')) {
    const other = addressingHeader(headers, 'Action');
    return missing(
      'Action',
      other && !blocks.includes(other)
        ? `The Action header block is ${nameOf(other)}, of another version of WS-Addressing. Use ${print(uri)}.`
        : `${operation.name} uses WS-Addressing, but the request has no Action header block. ` +
            `Add <Action xmlns="${uri}">${inputAction}</Action>${operation.output ? ' and a MessageID' : ''}.`,
    );
  }
  if (
    operation.output &&
    !addressingValue(blocks, 'MessageID') &&
    addressIn(blocks, 'ReplyTo') !== `${uri}/none`
  ) {
    return missing(
      'MessageID',
      `The request expects a reply, but has no MessageID. Add <MessageID xmlns="${uri}">urn:uuid:…</MessageID>.`,
    );
  }
  return invalidBlocks(blocks, operation).map((text) =>
    asLapse('addressing header block', text, addressingFault(uri, 'InvalidAddressingHeader')),
  );
}

function invalidBlocks(blocks: readonly Element[], { addressing }: Operation): string[] {
  return SINGLE_BLOCKS.flatMap((name) => {
    const named = blocks.filter(({ localName }) => localName === name);
    if (named.length > 1) return `The request has ${named.length} ${name} header blocks. Send one only.`;
    if (named.length === 0 || !['From', 'ReplyTo', 'FaultTo'].includes(name)) return [];
    const address = addressIn(blocks, name);
    if (!address) return `The ${name} header block has no Address. Put its URL in an Address element.`;
    if (name === 'From' || !addressing.isAnonymousOnly || /\/(?:anonymous|none)$/.test(address)) return [];
    return `The ${name} address is ${print(address)}, but the policy allows only anonymous replies. Leave the block out.`;
  });
}

function addressIn(blocks: readonly Element[], name: string): string | undefined {
  const block = addressingHeader(blocks, name);
  return block && addressingValue(childElements(block), 'Address');
}

/** `action` is the one that the WSDL gives the reply. It gives none to a fault that it does not declare. */
export function replyAddressing(
  request: Envelope,
  { headers }: Envelope,
  { addressing }: Operation,
  action: string | undefined,
): Violation[] {
  if (addressing.use === 'unmentioned' || !addressingHeader(request.headers, 'Action')) return [];
  const fix = 'Leave it to reply.soap() or reply.fault(), which add the right one.';
  const found = addressingValue(headers, 'Action');
  if (!found) return [asLapse('no Action', `The reply has no WS-Addressing Action header block. ${fix}`)];
  if (action !== undefined && found !== action)
    return [
      asLapse('action', `The reply's Action must be ${print(action)}, but it is ${print(found)}. ${fix}`),
    ];
  const id = addressingValue(request.headers, 'MessageID');
  const relations = headers.filter((block) => addressingHeader([block], 'RelatesTo'));
  if (!id || relations.some(({ textContent }) => textContent!.trim() === id)) return [];
  return relations.length === 0
    ? [asWarning(`The reply has no RelatesTo header block. ${fix}`)]
    : [asLapse('RelatesTo', `The reply's RelatesTo is not the request's MessageID, ${print(id)}. ${fix}`)];
}
