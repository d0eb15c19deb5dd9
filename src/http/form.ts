import { isUtf8 } from 'node:buffer';
import { decodeText } from '../base/charset';
import { COPIED_PROPERTIES } from '../base/copiedProperties';
import { SubjectError } from '../base/errors';
import { toFields, type Fields } from './fields';
import { parseMediaType, type MediaType } from './mediaType';
import { parseMultipart, type Part } from './multipart';
import { unescapeBytes } from './percentEscapes';

export interface UploadedFile {
  /** Empty for a part that has none, and whose bytes are not text. */
  readonly filename: string;
  readonly contentType: string;
  readonly bytes: Buffer;
  /** Throws when the bytes are not text. */
  readonly text: string;
}

export type Form = Fields<string | UploadedFile>;

function isForm({ essence }: MediaType): boolean {
  return essence === 'multipart/form-data' || essence === 'application/x-www-form-urlencoded';
}

export function parseForm(bytes: Buffer, type: MediaType): Form {
  if (!isForm(type)) {
    throw new SubjectError(`The body is not a form: its content type is ${type.essence || 'missing'}.`);
  }
  if (type.essence === 'multipart/form-data') return toFields(parseMultipart(bytes, type).map(readField));

  // URLSearchParams knows UTF-8 only, and garbles anything else in silence.
  const decode = (escaped: string): string =>
    textOf(Buffer.from(unescapeBytes(escaped.replaceAll('+', ' ')), 'latin1'), type);
  const pairs = bytes.toString('latin1').matchAll(/(?=[^&])([^&=]*)=?([^&]*)/g);
  return toFields([...pairs].map(([, name, value]) => [decode(name!), decode(value!)]));
}

function readField({ headers, bytes }: Part): [string, string | UploadedFile] {
  const { parameters } = parseMediaType(headers['content-disposition']);
  const type = parseMediaType(headers['content-type']);
  const [name = '', filename] = ['name', 'filename'].map(
    (key) => extendedValue(parameters.get(`${key}*`)) ?? unescapeName(parameters.get(key)),
  );
  if (filename === undefined && (type.parameters.has('charset') || isUtf8(bytes)))
    return [name, textOf(bytes, type)];
  const file = {
    filename: filename ?? '',
    contentType: headers['content-type'] ?? 'text/plain',
    get bytes() {
      return Buffer.from(bytes);
    },
  };
  // Not enumerable, so that printing or comparing a binary file does not decode it.
  Object.defineProperties(file, {
    text: { get: () => textOf(bytes, type) },
    [COPIED_PROPERTIES]: { value: Object.keys(file) },
  });
  return [name, Object.freeze(file) as UploadedFile];
}

/** RFC 8187's `filename*=UTF-8'en'%E2%82%AC.txt`, which goes before the plain parameter if it can be read. */
function extendedValue(value = ''): string | undefined {
  const [, charset, escaped] = /^([^']+)'[^']*'(.*)$/.exec(value) ?? [];
  try {
    return charset && decodeText(Buffer.from(unescapeBytes(escaped!), 'latin1'), charset);
  } catch {
    return undefined;
  }
}

/** Browsers and `fetch` escape just these three characters in names. */
function unescapeName(name: string | undefined): string | undefined {
  return name?.replace(/%(22|0D|0A)/g, decodeURIComponent);
}

function textOf(bytes: Buffer, { parameters }: MediaType): string {
  return decodeText(bytes, parameters.get('charset') ?? 'utf-8');
}
