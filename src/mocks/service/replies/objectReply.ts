import { isUsageError, UsageError } from '../../../base/errors';
import { asBytes, isPlainObject, isThenable, tagOf } from '../../../base/kinds';
import type { SoapVersion } from '../../../soap/envelope';
import type { Wsdl } from '../../../wsdl/loadWsdl';
import type { Operation } from '../../../wsdl/operations';
import { isXmlSource } from '../../../xml/read';
import { objects } from '../contract/objects';
import { contentOf } from '../record/RecordedMessage';
import { titleOf, type RecordedRequest } from '../record/RecordedRequest';
import { makeReply, renderReply, type Reply } from './renderable';
import { soapReply, type SoapContent } from './soapReply';
import type { ReplyHead } from './wireReply';

/** The parts of a reply that are given as objects. */
export interface ReplyObjects {
  readonly payload?: object;
  readonly headers?: object;
  readonly details?: readonly object[];
}

const WRITE = Symbol.for('jest-wiretap.writeReply');

/** A reply that can be written once its operation is known. */
interface ObjectReply extends Reply {
  readonly [WRITE]: (wsdl: Wsdl | undefined, operation?: Operation) => void;
}

/** Whether a value stands for XML that a schema must shape. */
export function isData(value: unknown): value is object {
  return tagOf(value) === 'Object' && !isXmlSource(value) && !isThenable(value);
}

/** `content` has the parts that are XML already. */
export function objectReply(given: ReplyObjects, content: SoapContent, head: ReplyHead): ObjectReply {
  const data = copyOf(given, new Map()) as ReplyObjects;
  const written = { '1.1': new WeakMap<Operation, Reply>(), '1.2': new WeakMap<Operation, Reply>() };
  const write = (wsdl: Wsdl, operation: Operation, version: SoapVersion): Reply => {
    const known = written[version].get(operation);
    if (known) return known;
    const made = soapReply(completed(content, data, wsdl, operation, version, head), head);
    written[version].set(operation, made);
    return made;
  };
  const reply = makeReply((request) => {
    try {
      const { call, facts } = contentOf(request);
      if (facts && !call) throw needsWsdl(head.owner);
      if (!facts || !call?.operation) throw needsOperation(head.owner, request);
      return renderReply(write(call.wsdl, call.operation, facts.version), request);
    } catch (error) {
      // None of the user's code is on the stack by now.
      throw isUsageError(error) ? Object.assign(error, { lacksCallSite: true }) : error;
    }
  });
  const tryIt: ObjectReply[typeof WRITE] = (wsdl, operation) => {
    if (!wsdl) throw needsWsdl(head.owner);
    if (operation) write(wsdl, operation, operation.version);
  };
  return Object.freeze({ ...reply, [WRITE]: tryIt });
}

/** Throws now what writing the reply would throw. With no `operation`, it can only find that the WSDL is missing. */
export function tryWriting(answer: unknown, wsdl: Wsdl | undefined, operation?: Operation): void {
  (answer as Partial<ObjectReply>)[WRITE]?.(wsdl, operation);
}

function completed(
  content: SoapContent,
  { payload, headers, details }: ReplyObjects,
  wsdl: Wsdl,
  operation: Operation,
  version: SoapVersion,
  { owner }: ReplyHead,
): SoapContent {
  const { writeBody, writeFaultDetail, writeHeaderBlocks } = objects();
  if (details) {
    const markup = details.map((detail) => writeFaultDetail(wsdl, operation, detail, owner)).join('');
    return { ...content, fault: { ...content.fault!, detail: (content.fault!.detail ?? '') + markup } };
  }
  // Writing adds the bytes that the schema wants in an attachment.
  const attachments = [...content.attachments];
  return {
    ...content,
    attachments,
    body: payload ? writeBody(wsdl, operation, 'output', payload, owner, version, attachments) : content.body,
    headerMarkup: writeHeaderBlocks(wsdl, operation, 'output', headers ?? {}, owner, content.headers),
  };
}

/** The user may go on changing what was given. */
function copyOf(value: unknown, copies: Map<unknown, unknown>): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (copies.has(value)) return copies.get(value);
  if (!Array.isArray(value) && (!isPlainObject(value) || isXmlSource(value))) {
    const bytes = asBytes(value);
    return bytes ? Buffer.from(bytes) : tagOf(value) === 'Date' ? new Date(+value) : value;
  }
  const copy = (Array.isArray(value) ? [...value] : { ...value }) as Record<string, unknown>;
  copies.set(value, copy);
  for (const key of Object.keys(copy)) copy[key] = copyOf(copy[key], copies);
  return copy;
}

function needsWsdl(owner: string): UsageError {
  return new UsageError(
    `${owner}: an object is written as XML by the schema in a WSDL, but this service has none. ` +
      "Open it with { wsdl: 'path/to/the.wsdl' }, or give XML.",
  );
}

function needsOperation(owner: string, request: RecordedRequest): UsageError {
  return new UsageError(
    `${owner}: an object is written as the output of an operation in the service's "wsdl", but ` +
      `${titleOf(request)} calls none. Name the operation in the stub's pattern, or give XML.`,
  );
}
