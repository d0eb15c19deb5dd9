import { decodeText } from '../../../base/charset';
import { isSubjectError, messageOf, SubjectError } from '../../../base/errors';
import { print } from '../../../base/print';
import { refusal } from '../../../base/refusal';
import { decodeXml } from '../../../xml/decode';
import { rootOf, type Document } from '../../../xml/dom';
import { isAsParsed, watchForEdits } from '../../../xml/edits';
import { occurrences } from '../../../xml/input/limits';
import { heap } from '../../../xml/input/size';
import { parseXml } from '../../../xml/read';
import { parseForm, type Form } from '../../../http/form';
import type { HeaderRecord } from '../../../http/headers';
import { parseMediaType, type MediaType } from '../../../http/mediaType';
import type { Body } from '../../../http/upload';
import { splitRelated, type RelatedParts } from '../../../soap/attachments';
import { readEnvelope, type Envelope } from '../../../soap/envelope';

const BYTES_PER_JSON_VALUE = 80;

/** The parsed forms of one body, each made on first use. A form that the body lacks throws a `SubjectError`. */
export class BodyReader {
  readonly type: MediaType;
  readonly #body: Body;
  readonly #results = new Map<string, { value: unknown } | { error: unknown }>();
  #document: Document | undefined;

  constructor(body: Body, headers: HeaderRecord) {
    this.#body = body;
    this.type = parseMediaType(headers['content-type']);
  }

  /** Whether somebody changed the document that `xml` gave out, so that it no longer is what was sent. */
  get isEdited(): boolean {
    return this.#document !== undefined && !isAsParsed(this.#document);
  }

  get text(): string {
    return this.#once('text', (bytes) => {
      const charset = this.type.parameters.get('charset');
      if (startsLikeXml(bytes)) return decodeXml(bytes, charset);
      return decodeText(bytes, charset ?? 'utf-8');
    });
  }

  get json(): unknown {
    return this.#once('json', (bytes) => {
      if (bytes.length === 0) throw new SubjectError('The body is not JSON: it is empty.');
      const { text } = this;
      requireRoomForJson(text);
      try {
        return JSON.parse(text.replace(/^\ufeff/, ''), (_, value: unknown) =>
          Object.freeze(value),
        ) as unknown;
      } catch (error) {
        throw new SubjectError(`The body is not JSON: ${messageOf(error)}. It is ${print(text, 120)}.`);
      }
    });
  }

  get form(): Form {
    return this.#once('form', (bytes) => parseForm(bytes, this.type));
  }

  get related(): RelatedParts {
    return this.#once('related', (bytes) => splitRelated(bytes, this.type));
  }

  /** The text of the XML: the whole body, or the root part of a multipart one. */
  get xmlText(): string {
    const { bytes, type } = this.related.root;
    if (bytes.length === 0) throw new SubjectError('The body is not XML: it is empty.');
    return decodeXml(bytes, type.parameters.get('charset'));
  }

  get xml(): Document {
    return this.#once('xml', () => {
      this.#document = parseXml(this.xmlText);
      watchForEdits(this.#document);
      return this.#document;
    });
  }

  get envelope(): Envelope | undefined {
    if (this.#body.problem) return undefined;
    return this.#once('envelope', () =>
      this.mayBeXml ? ifReadable(() => readEnvelope(rootOf(this.xml))) : undefined,
    );
  }

  /** Spares the parser, and even loading it, for bodies that plainly are something else. */
  get mayBeXml(): boolean {
    return this.type.essence === 'multipart/related' || startsLikeXml(this.#body.bytes);
  }

  #once<T>(form: string, read: (bytes: Buffer) => T): T {
    const { bytes, problem } = this.#body;
    if (problem) throw new SubjectError(problem.message);
    let result = this.#results.get(form);
    if (!result) {
      try {
        result = { value: read(bytes) };
      } catch (error) {
        if (!isSubjectError(error)) throw error;
        result = { error };
      }
      this.#results.set(form, result);
    }
    // A new error each time, so that its stack points at the line that asked.
    if ('error' in result) throw new SubjectError(messageOf(result.error));
    return result.value as T;
  }
}

function requireRoomForJson(text: string): void {
  if (text.length < 2 ** 20) return;
  const values = occurrences(',', text) + occurrences('{', text) + occurrences('[', text);
  const lack = heap().lackOfRoom('reading it', values * BYTES_PER_JSON_VALUE);
  if (lack !== undefined) throw refusal('JSON', lack);
}

/** `<`, perhaps after a byte-order mark and white space, in UTF-8 or UTF-16. */
function startsLikeXml(bytes: Buffer): boolean {
  return /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[\s\0]*</.test(bytes.toString('latin1', 0, 1024));
}

/** The value, or `undefined` when the body lacks that form. */
export function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (isSubjectError(error)) return undefined;
    throw error;
  }
}

/** Why the body lacks a form, or `undefined` when it has it. */
export function whyUnreadable(read: () => unknown): string | undefined {
  try {
    read();
    return undefined;
  } catch (error) {
    if (isSubjectError(error)) return error.message;
    throw error;
  }
}
