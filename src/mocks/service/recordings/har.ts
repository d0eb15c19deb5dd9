// HAR 1.2, as far as a recording needs it. Fields that start with "_" are ours, as the format allows.
import { decodeJson } from '../../../base/decodeJson';
import { messageOf } from '../../../base/errors';
import { isPlainObject } from '../../../base/kinds';
import { clip } from '../../../base/text';

export interface NameAndValue {
  name: string;
  value: string;
}

export interface HarRequest {
  method: string;
  url: string;
  headers?: NameAndValue[];
  queryString?: NameAndValue[];
  bodySize?: number;
  /** HAR gives a request's body no `encoding`. */
  postData?: { mimeType?: string; text?: string; params?: NameAndValue[]; _encoding?: string };
  /** The path at the mock, where it differs from the one at its upstream. */
  _path?: string;
  /** The values in which the client itself sent "***", such as a card's number, so that it is no mask. */
  _literal?: string[];
}

export interface HarResponse {
  /** Browsers save 0 for a request that failed. */
  status: number;
  statusText?: string;
  headers?: NameAndValue[];
  content?: { size?: number; mimeType?: string; text?: string; encoding?: string };
  redirectURL?: string;
  bodySize?: number;
}

export interface HarEntry {
  startedDateTime?: string;
  request: HarRequest;
  response: HarResponse;
  /** The test file and the test that recorded it. */
  _test?: string;
}

/** Whatever else another tool put into it is kept. */
export interface Har {
  log: { entries: HarEntry[] };
}

export function emptyHar(): Har {
  const log = { version: '1.2', creator: { name: 'jest-wiretap', version: '1' }, entries: [] };
  return { log };
}

/** The file's content, or a sentence on what is wrong with it. */
export function parseHar(bytes: Buffer): Har | string {
  let har: unknown;
  let text = '';
  try {
    text = decodeJson(bytes);
    har = JSON.parse(text);
  } catch (error) {
    return `It is not JSON${placeOf(error, text)}: ${messageOf(error)}`;
  }
  const entries = (har as Partial<Har> | null)?.log?.entries;
  if (!Array.isArray(entries)) return 'It is JSON, but not HAR: it has no array "log.entries".';
  for (const [index, entry] of entries.entries()) {
    const fault = faultIn(entry);
    if (fault) return `In ${nameOf(entry, index)}, ${fault}.`;
  }
  return har as Har;
}

/** `entry 3 (POST https://billing.test/ws)`. */
export function nameOf(entry: HarEntry | undefined, index: number): string {
  const { method, url } = entry?.request ?? {};
  return `entry ${index + 1}${typeof url === 'string' ? ` (${clip(`${method ?? ''} ${url}`.trim(), 200)})` : ''}`;
}

/** Each entry has one request, so their number up to the fault says which entry holds it. */
function placeOf(error: unknown, text: string): string {
  const position =
    /position (\d+)/.exec(messageOf(error))?.[1] ?? (/end of/.test(messageOf(error)) && text.length);
  const count = position === false ? 0 : text.slice(0, +position).match(/"request"\s*:/g)?.length;
  return count ? `, in or just after entry ${count}` : '';
}

function faultIn(entry: HarEntry): string | undefined {
  if (!isPlainObject(entry)) return 'there is no object';
  const { request, response } = entry as HarEntry;
  if (!isPlainObject(request as unknown)) return '"request" is missing';
  if (!isPlainObject(response as unknown)) return '"response" is missing';
  const isBody = (text: unknown, encoding: unknown): boolean =>
    (text ?? undefined) === undefined ||
    (typeof text === 'string' && (!encoding || (encoding === 'base64' && !/[^\w+/=\s-]/.test(text))));
  const checks: [field: string, expected: string, holds: boolean][] = [
    ['request.method', 'a string', typeof request.method === 'string'],
    ['request.url', 'an absolute URL', typeof request.url === 'string' && URL.canParse(request.url)],
    ['request.headers', 'a list of names and values', isList(request.headers)],
    ['request.postData.text', 'text, or base64', isBody(request.postData?.text, request.postData?._encoding)],
    ['request._literal', 'a list', Array.isArray(request._literal ?? [])],
    ['response.status', 'a status code', Number.isInteger(response.status) && response.status < 1000],
    ['response.headers', 'a list of names and values', isList(response.headers)],
    ['response.content', 'an object', isPlainObject(response.content ?? {})],
    ['response.content.text', 'text, or base64', isBody(response.content?.text, response.content?.encoding)],
  ];
  const failed = checks.find(([, , holds]) => !holds);
  return failed && `"${failed[0]}" must be ${failed[1]}`;
}

function isList(list: NameAndValue[] = []): boolean {
  return (
    Array.isArray(list) &&
    list.every((item) => typeof item?.name === 'string' && typeof item.value === 'string')
  );
}
