// Takes the secrets out of an entry of a recording.
import { MASK, type HttpMessage, type Masker } from '../../../masking';
import type { HarEntry, HarRequest, HarResponse, NameAndValue } from './har';
import { bodyOf, replyBodyOf } from './readEntry';
import { editText, toStored, type TypedBytes } from './storedBody';

/** A token of WS-Security that is not a certificate is a credential. */
const BINARY_TOKEN = /<(?:[\w.-]+:)?BinarySecurityToken(?![^<>]*#X509)(?:\s[^<>]*)?(?<!\/)>([^<]+)/g;

/** In a reply, `password` often labels a rule or an error, such as "required" or "too short". */
const MAY_BE_PASSWORD = /^(?=.*[^\p{L}_.:-])\S+$/u;

/** All of them are learnt before any is masked, since a secret that one part names can stand bare in another. */
export function secretsOfEntry({ request, response }: HarEntry, masker: Masker): string[] {
  const sent = piecesOf(request.headers, bodyOf(request), request.url);
  const received = piecesOf(response.headers, replyBodyOf(response), undefined);
  return [...sent, ...received]
    .flatMap((piece) => [
      ...masker.secretsOf(piece),
      ...masker.secretsOf({ ...piece, url: '' }).filter((value) => MAY_BE_PASSWORD.test(value)),
      ...Array.from(piece.body.matchAll(BINARY_TOKEN), (match) => match[1]!.trim()),
    ])
    .filter((value) => value !== MASK);
}

export function maskEntry(entry: HarEntry, masker: Masker): HarEntry {
  return {
    ...entry,
    request: maskRequest(entry.request, masker),
    response: maskResponse(entry.response, masker),
  };
}

export function maskRequest(request: HarRequest, masker: Masker): HarRequest {
  const maskUrl = (url: string): string => masker.message({ url, headers: {}, body: '' }).url;
  const url = maskUrl(request.url);
  const body = maskBody(bodyOf(request), url, masker);
  const { text, encoding } = toStored(body);
  return {
    ...request,
    url,
    _path: request._path && maskUrl(request._path),
    headers: maskHeaders(request.headers, body, url, masker),
    queryString: Array.from(new URL(url).searchParams, ([name, value]) => ({ name, value })),
    postData: text === '' ? undefined : { mimeType: body.contentType, text, _encoding: encoding },
    bodySize: body.bytes.length,
  };
}

function maskResponse(response: HarResponse, masker: Masker): HarResponse {
  const body = maskBody(replyBodyOf(response), undefined, masker);
  const headers = maskHeaders(response.headers, body, undefined, masker);
  return {
    ...response,
    statusText: masker.prose(response.statusText ?? ''),
    headers,
    content: { size: body.bytes.length, mimeType: body.contentType, ...toStored(body) },
    redirectURL: headers.find(({ name }) => name.toLowerCase() === 'location')?.value ?? '',
    bodySize: body.bytes.length,
  };
}

/** `url` is given for a request, in which more names are secret than in a response. */
function maskBody(body: TypedBytes, url: string | undefined, masker: Masker): TypedBytes {
  return editText(body, (text, contentType, field) => {
    const masked = masker.message(textPiece(text, contentType, field, url)).body;
    return field === undefined ? masked : Object.values(JSON.parse(masked) as Record<string, string>)[0]!;
  });
}

function maskHeaders(
  headers: readonly NameAndValue[] = [],
  body: TypedBytes,
  url: string | undefined,
  masker: Masker,
): NameAndValue[] {
  const valueOf = ({ name, value }: NameAndValue): string => {
    if (name.toLowerCase() === 'content-type') return body.contentType;
    // A client's cookie jar needs the name and the attributes.
    if (name.toLowerCase() === 'set-cookie') return value.replace(/^([^=;]*=)?[^;]*/, `$1${MASK}`);
    return Object.values(
      masker.message({ url: url && '', headers: { [name]: value }, body: '' }).headers,
    )[0]!;
  };
  return headers.map((header) => ({ name: header.name, value: valueOf(header) }));
}

/** The URL, each header and each text of the body, as the masker takes them. */
function piecesOf(
  headers: readonly NameAndValue[] = [],
  body: TypedBytes,
  url: string | undefined,
): HttpMessage[] {
  const pieces: HttpMessage[] = [{ url, headers: {}, body: '' }];
  for (const { name, value } of headers)
    pieces.push({ url: url && '', headers: { [name]: value }, body: '' });
  editText(body, (text, contentType, field) => {
    pieces.push(textPiece(text, contentType, field, url));
    return text;
  });
  return pieces;
}

/** A form's field is secret by its name, as one of JSON is. */
function textPiece(
  text: string,
  contentType: string,
  field: string | undefined,
  url: string | undefined,
): HttpMessage {
  const [type, body] =
    field === undefined ? [contentType, text] : ['application/json', JSON.stringify({ [field]: text })];
  return { url: url && '', headers: { 'content-type': type }, body };
}
