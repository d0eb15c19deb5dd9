import { sha256 } from '../../../base/sha256';
import { clip, plural } from '../../../base/text';
import { maskSecrets } from '../../../masking';
import type { Form } from '../../../http/form';
import { ifReadable } from './BodyReader';
import { contentOf, type RecordedMessage } from './RecordedMessage';

const PRINTED_LENGTH = 300;

/** A body for people to read, whatever it holds. Of a multipart message it is the root part or the fields. */
export function readableBody(message: RecordedMessage): { mediaType: string | undefined; body: string } {
  const { reader, body } = contentOf(message);
  const { essence } = reader.type;
  if (essence === 'multipart/related') {
    const root = ifReadable(() => reader.xmlText);
    if (root !== undefined) {
      const attached = reader.related.attachments.map(({ contentId, contentType, bytes }) => {
        const note = `attachment ${contentId}: ${contentType}, ${plural(bytes.length, 'byte')}`;
        return `\n<!-- ${note.replace(/-(?=-)/g, '- ')} -->`;
      });
      return { mediaType: 'application/xml', body: root + attached.join('') };
    }
  }
  const form = essence === 'multipart/form-data' ? ifReadable(() => reader.form) : undefined;
  if (form) return { mediaType: 'application/json', body: formAsJson(form) };
  const text = ifReadable(() => reader.text);
  if (text !== undefined) return { mediaType: essence || undefined, body: text };
  return { mediaType: undefined, body: `(${plural(body.bytes.length, 'byte')}, not readable as text)` };
}

function formAsJson(form: Form): string {
  return JSON.stringify(form, (_, value: { filename?: unknown; contentType: string; bytes?: Buffer }) =>
    Buffer.isBuffer(value.bytes)
      ? `file ${String(value.filename)}: ${value.contentType}, ${plural(value.bytes.length, 'byte')}`
      : value,
  );
}

/** Short and masked. What it leaves out goes into a hash, so that a snapshot still notices a change there. */
export function printedBody(message: RecordedMessage): string {
  const { reader, body } = contentOf(message);
  const text = maskSecrets(readableBody(message).body);
  const isText = ifReadable(() => reader.text) !== undefined || reader.type.essence.startsWith('multipart/');
  if (isText && text.length <= PRINTED_LENGTH) return text;
  const hash = sha256(isText ? text : body.bytes);
  return `${clip(text, PRINTED_LENGTH)} [hash ${hash.slice(0, 8)}]`;
}
