import { UsageError } from '../../../base/errors';
import { childElements, type Element } from '../../../xml/dom';
import { serializeXml } from '../../../xml/serialize';
import { contentOf } from '../record/RecordedMessage';
import type { RecordedRequest } from '../record/RecordedRequest';
import { addressingHeader, relatesTo } from '../../../soap/addressing';
import { joinRelated, XOP, type SoapAttachment } from '../../../soap/attachments';
import {
  readEnvelope,
  SOAP_VERSIONS,
  soapVersionOf,
  writeEnvelope,
  type SoapVersion,
} from '../../../soap/envelope';
import { faultOf, faultStatus, writeFault, type Fault } from '../../../soap/fault';
import type { Signer } from '../../../soap/security/sign';
import { declaredEncoding, encodeXml } from '../../../xml/encodeXml';
import { makeReply, type Reply } from './renderable';
import { compressed, contentTypeOf, toWireReply, type ReplyHead, type WireReply } from './wireReply';

/** A SOAP reply before its version is known. */
export interface SoapContent {
  /** The markup of the Body's children, which serves as it is for `version`, or for both if that is unset. */
  readonly body?: string;
  readonly version?: SoapVersion;
  /** What to write where `body` does not serve. */
  readonly fault?: Fault;
  readonly headers: readonly Element[];
  /** Further header blocks. */
  readonly headerMarkup?: string;
  readonly attachments: readonly SoapAttachment[];
  /** An envelope to send untouched when it has the right version and nothing is added. */
  readonly envelope?: string;
  readonly sign?: Signer;
}

/** Takes a payload, a Fault or a whole envelope apart. */
export function readSoapContent(
  root: Element,
  text: string,
  headers: Element[],
  attachments: SoapAttachment[],
): SoapContent {
  const envelope = readEnvelope(root);
  if (!envelope && soapVersionOf(root, 'Envelope'))
    throw new UsageError('reply.soap: the envelope has no Body.');
  const children = envelope?.body ?? (soapVersionOf(root, 'Body') ? childElements(root) : [root]);
  const faultVersion = soapVersionOf(children[0], 'Fault');
  return {
    body: children.map((child) => serializeXml(child)).join(''),
    version: envelope?.version ?? faultVersion,
    fault: faultVersion && faultOf(children[0]!),
    headers: [...(envelope?.headers ?? []), ...headers],
    attachments,
    envelope: envelope && headers.length === 0 ? text : undefined,
  };
}

/** It is sent in the request's version, unless one is given. */
export function soapReply(content: SoapContent, head: ReplyHead, fixedVersion?: SoapVersion): Reply {
  const rendered: Partial<Record<SoapVersion, WireReply>> = {};
  return makeReply((request) => {
    const version = fixedVersion ?? soapVersionFor(request) ?? content.version ?? '1.1';
    const addressing = addressingFor(request, content);
    // A signature comes with a timestamp.
    return addressing || content.sign
      ? render(content, head, version, addressing)
      : (rendered[version] ??= render(content, head, version));
  });
}

/** The WS-Addressing header blocks that the request calls for and the stub does not give. */
function addressingFor(request: RecordedRequest, { headers, fault }: SoapContent): string {
  const { envelope, call } = contentOf(request);
  if (!envelope) return '';
  const action = addressingHeader(headers, 'Action') ? '' : call?.replyActionBlock(envelope.headers, fault);
  const relation = addressingHeader(headers, 'RelatesTo') ? '' : relatesTo(envelope.headers);
  return (action ?? '') + (relation ?? '');
}

/** The version of a request's envelope or, where that cannot be read, the one its headers suggest. */
export function soapVersionFor(request: RecordedRequest): SoapVersion | undefined {
  const version = contentOf(request).facts?.version;
  if (version) return version;
  if (request.headers['content-type']?.toLowerCase().includes(SOAP_VERSIONS['1.2'].mediaType)) return '1.2';
  return 'soapaction' in request.headers ? '1.1' : undefined;
}

function render(content: SoapContent, head: ReplyHead, version: SoapVersion, addressing = ''): WireReply {
  const { fault, attachments } = content;
  const isUntouched = content.version === version && !addressing && !content.headerMarkup;
  const unsigned = (isUntouched && content.envelope) || envelopeOf(content, version, addressing);
  const text = content.sign?.(unsigned, attachments) ?? unsigned;
  const fallback = `${SOAP_VERSIONS[version].mediaType}; charset=${declaredEncoding(text) ?? 'utf-8'}`;
  const { contentType, charset } = contentTypeOf(head, fallback);
  const envelope = encodeXml(text, charset ?? declaredEncoding(text) ?? 'utf-8');
  const body =
    attachments.length > 0
      ? joinRelated(envelope, contentType, attachments, text.includes(XOP))
      : { contentType, bytes: envelope };
  return toWireReply(
    head,
    compressed(head, body.bytes),
    body.contentType,
    fault && faultStatus(fault.code, version),
  );
}

function envelopeOf(content: SoapContent, version: SoapVersion, addressing: string): string {
  const headers =
    addressing +
    content.headers.map((header) => serializeXml(header)).join('') +
    (content.headerMarkup ?? '');
  const body =
    content.fault && content.version !== version ? writeFault(content.fault, version) : content.body;
  return writeEnvelope(version, headers, body ?? '');
}
