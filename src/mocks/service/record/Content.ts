import { COPIED_PROPERTIES } from '../../../base/copiedProperties';
import { SubjectError } from '../../../base/errors';
import type { Element } from '../../../xml/dom';
import type { HeaderRecord } from '../../../http/headers';
import type { Body } from '../../../http/upload';
import { actionOf } from '../../../soap/action';
import type { SoapAttachment } from '../../../soap/attachments';
import type { Envelope, SoapVersion } from '../../../soap/envelope';
import type { Call } from '../contract/Call';
import { BodyReader } from './BodyReader';

/** What identifies a SOAP message. It is kept when the parsed document is not. */
export interface SoapFacts {
  readonly version: SoapVersion;
  /** From WS-Addressing, the `SOAPAction` header or the content type, without quotes. */
  readonly action: string | undefined;
  /** The WSDL's name for it or, with no WSDL, the payload's local name. */
  readonly operation: string | undefined;
}

export interface SoapMessage extends SoapFacts {
  /** The first element in the Body. */
  readonly payload: Element | undefined;
  /** The elements in the Header. */
  readonly headers: readonly Element[];
  readonly attachments: readonly SoapAttachment[];
  /**
   * The payload's content as plain values, typed by the service's WSDL; for a fault, its detail. It is read on
   * first use, and is frozen.
   *
   * @example
   * expect(quotes.requests[0].soap.data).toEqual({ symbol: 'PEN' });
   */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  readonly data: any;
}

export type OperationFinder = (envelope: Envelope, action: string | undefined) => Call;

/** A message's body and its lazily parsed forms. */
export class Content {
  readonly body: Body;
  readonly #headers: HeaderRecord;
  readonly #findOperation: OperationFinder | undefined;
  readonly #request: Content | undefined;
  // Weak, because a parsed document takes ten to thirty times the memory of its bytes.
  #reader: WeakRef<BodyReader> | undefined;
  #facts: SoapFacts | undefined | null = null;
  #call: Call | undefined;

  /** A request gets `findOperation` from a WSDL, and a response is given its `request`. */
  constructor(body: Body, headers: HeaderRecord, findOperation?: OperationFinder, request?: Content) {
    this.body = body;
    this.#headers = headers;
    this.#findOperation = findOperation;
    this.#request = request;
  }

  get reader(): BodyReader {
    let reader = this.#reader?.deref();
    if (!reader || reader.isEdited) {
      reader = new BodyReader(this.body, this.#headers);
      this.#reader = new WeakRef(reader);
    }
    return reader;
  }

  get envelope(): Envelope | undefined {
    return this.reader.envelope;
  }

  get facts(): SoapFacts | undefined {
    if (this.#facts !== null) return this.#facts;
    const { envelope } = this;
    if (!envelope) return (this.#facts = undefined);
    const action = actionOf(envelope, this.#headers, this.reader.related.root.type);
    this.#call = this.#findOperation?.(envelope, action);
    const operation = this.#call?.operation?.name ?? envelope.body[0]?.localName;
    return (this.#facts = {
      version: envelope.version,
      action: detach(action),
      operation: detach(operation),
    });
  }

  /** Only a SOAP request to a service with a WSDL has one. */
  get call(): Call | undefined {
    return this.facts && this.#call;
  }

  /** For a message that has an envelope. */
  get data(): unknown {
    const request = this.#request ?? this;
    if (!request.#findOperation) {
      throw new SubjectError(
        "soap.data is read by the schema in a WSDL, but this service has none. Open it with { wsdl: 'path/to/the.wsdl' }.",
      );
    }
    if (!request.call) throw new SubjectError('The reply has no data, since its request is not SOAP.');
    return request.call.data(
      this.#request ? 'output' : 'input',
      this.envelope!,
      this.reader.related.attachments,
    );
  }

  get soap(): SoapMessage | undefined {
    const { facts } = this;
    if (!facts) return undefined;
    const { headers, body } = this.envelope!;
    const attachments = Object.freeze(this.reader.related.attachments);
    const soap = { ...facts, payload: body[0], headers: Object.freeze(headers), attachments };
    // Not enumerable, so that comparing or printing the rest neither reads it nor needs a WSDL.
    const hidden = { data: { get: () => this.data }, [COPIED_PROPERTIES]: { value: Object.keys(soap) } };
    return Object.freeze(Object.defineProperties(soap, hidden)) as SoapMessage;
  }
}

/** V8 keeps the whole text of a document alive for as long as a slice of it is. */
function detach(text: string | undefined): string | undefined {
  return text && Buffer.from(text).toString();
}
