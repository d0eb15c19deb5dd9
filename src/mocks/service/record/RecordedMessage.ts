import { COPIED_PROPERTIES } from '../../../base/copiedProperties';
import type { Document } from '../../../xml/dom';
import { XML_SOURCE } from '../../../xml/source';
import type { Form } from '../../../http/form';
import type { HeaderRecord } from '../../../http/headers';
import type { Content, SoapMessage } from './Content';
import { recordedHeaders } from './snapshots';

// Jest deep-copies an object before it prints a diff of it. That loses private fields, but keeps functions.
const CONTENT = Symbol.for('jest-wiretap.content');
const BODY = Symbol.for('jest-wiretap.body');

/** What recorded requests and responses share. Reading a form that the body lacks throws and says why. */
export abstract class RecordedMessage {
  /** With lower-case keys. Repeated headers are joined with a comma. */
  readonly headers: HeaderRecord;
  /** @internal Enumerable, so that `toEqual` tells messages with different bodies apart. */
  readonly [BODY]: Buffer;
  /** @internal */
  declare readonly [CONTENT]: () => Content;

  /** @internal */
  constructor(headers: HeaderRecord, content: Content) {
    this.headers = headers;
    recordedHeaders().add(headers);
    this[BODY] = content.body.bytes;
    Object.defineProperty(this, CONTENT, { value: () => content });
  }

  /** A copy of the body, after decompression. */
  get bytes(): Buffer {
    return Buffer.from(this[BODY]);
  }

  /** Why the body cannot be read at all, if so: it was cut off, too large or wrongly compressed. */
  get problem(): string | undefined {
    return contentOf(this).body.problem?.message;
  }

  get text(): string {
    return contentOf(this).reader.text;
  }

  /** Deeply frozen. Typed as `JSON.parse` types its result. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  get json(): any {
    return contentOf(this).reader.json;
  }

  /** The fields of a URL-encoded or multipart form. */
  get form(): Form {
    return contentOf(this).reader.form;
  }

  /** The body as XML; for MTOM and SOAP with attachments, the root part. */
  get xml(): Document {
    return contentOf(this).reader.xml;
  }

  /** `undefined` unless the body is a SOAP envelope. */
  get soap(): SoapMessage | undefined {
    return contentOf(this).soap;
  }

  /** @internal Jest asks the message and each of its prototypes. The copy inherits the getters. */
  get [COPIED_PROPERTIES](): PropertyKey[] {
    return Reflect.ownKeys(this).filter((key) => !Object.getOwnPropertyDescriptor(this, key)!.get);
  }

  [XML_SOURCE](): Document {
    return this.xml;
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return String(this);
  }
}

export function contentOf(message: RecordedMessage): Content {
  return message[CONTENT]();
}
