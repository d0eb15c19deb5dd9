import { SubjectError } from '../../../base/errors';
import { isPlainObject } from '../../../base/kinds';
import type { SoapAttachment } from '../../../soap/attachments';
import type { Envelope } from '../../../soap/envelope';
import type { Fault } from '../../../soap/fault';
import { namesOf } from '../../../wsdl/findOperation';
import type { Wsdl } from '../../../wsdl/loadWsdl';
import type { Operation } from '../../../wsdl/operations';
import { replyActionBlock } from '../../../wsdl/replyAction';
import type { Element } from '../../../xml/dom';
import { objects } from './objects';

/** It goes when the parsed message does. */
const dataOf = new WeakMap<Envelope, unknown>();

/** What a WSDL makes of one request. Recorded messages and replies reach the WSDL through it. */
export class Call {
  readonly wsdl: Wsdl;
  /** Those that the request may be for, the likeliest first. */
  readonly candidates: readonly Operation[];
  /** `undefined` unless the candidates have one name. */
  readonly operation: Operation | undefined;

  constructor(wsdl: Wsdl, candidates: readonly Operation[]) {
    this.wsdl = wsdl;
    this.candidates = candidates;
    this.operation = namesOf(candidates).length === 1 ? candidates[0] : undefined;
  }

  replyActionBlock(requestHeaders: readonly Element[], fault: Fault | undefined): string | undefined {
    return replyActionBlock(this.operation, requestHeaders, fault);
  }

  /** The Body of the request or of its reply, as objects. */
  data(direction: 'input' | 'output', envelope: Envelope, attachments: readonly SoapAttachment[]): unknown {
    const { wsdl, operation } = this;
    if (!operation)
      throw new SubjectError(
        `The message has no data: the request does not name one operation of ${wsdl.name}.`,
      );
    if (!dataOf.has(envelope))
      dataOf.set(envelope, frozen(objects().readBody(wsdl, operation, direction, envelope, attachments)));
    return dataOf.get(envelope);
  }
}

function frozen(value: unknown): unknown {
  // With SOAP encoding, a value can hold itself.
  if ((isPlainObject(value) || Array.isArray(value)) && !Object.isFrozen(value))
    Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}
