import { unescape } from 'node:querystring';
import { print } from '../../base/print';
import { parseMediaType } from '../../http/mediaType';
import { SOAP_VERSIONS } from '../../soap/envelope';
import type { Operation } from '../operations';
import type { Message, RequestMessage } from './message';
import { asLapse, asWarning, type Violation } from './violation';

export function methodViolations({ method }: RequestMessage): Violation[] {
  if (method === 'POST') return [];
  const text = `The envelope was sent with ${method}. Send it with POST.`;
  return [asLapse('method', text, { status: 405, headers: [['allow', 'POST']] })];
}

/** `operations` are those that the request may be for. */
export function pathViolations({ paths }: RequestMessage, operations: readonly Operation[]): Violation[] {
  if (paths.length === 0) return [];
  const addresses = new Set(operations.flatMap(({ addresses }) => addresses));
  const wanted = [...addresses].flatMap(pathOf);
  const sent = paths.map(normalized);
  // Many a WSDL has no port, or a placeholder for its address.
  if (wanted.length === 0 || wanted.some((path) => sent.includes(normalized(path)))) return [];
  const text =
    `The envelope was sent to the path ${print(paths[0])}, which is not the address of its port. ` +
    `Send it to ${print(wanted[0])}, or to the service's own URL.`;
  const ignoringCase = sent.map((path) => path.toLowerCase());
  // IIS ignores the case of a path.
  return wanted.some((path) => ignoringCase.includes(normalized(path).toLowerCase()))
    ? [asWarning(text)]
    : [asLapse('path', text, { status: 404 })];
}

function pathOf(address: string): string[] {
  if (address.startsWith('/')) return [address.replace(/\?.*/s, '')];
  // The host may be a placeholder that no URL parser takes, such as ${host}:${port}.
  const [url, path] = /^\s*https?:\/\/[^/?#]*([^?#\s]*)/i.exec(address) ?? [];
  return url ? [path || '/'] : [];
}

function normalized(path: string): string {
  return unescape(path).replace(/\/$/, '');
}

/** `alsoAllowed` is a type that serves for either SOAP version. */
export function contentTypeViolations(message: Message, alsoAllowed?: string): Violation[] {
  const { version } = message.envelope;
  const { mediaType } = SOAP_VERSIONS[version];
  const outer = parseMediaType(message.headers['content-type']);
  const isMultipart = outer.essence === 'multipart/related';
  const found = isMultipart ? typeOfRoot(message, outer.parameters.get('start-info')) : outer.essence;
  if (found === mediaType || found === alsoAllowed) return [];
  // node-soap calls every root part text/xml.
  if (isMultipart && (found === '' || found === 'text/xml')) return [];
  const text =
    `The SOAP ${version} envelope has ${found ? `the content type ${print(found)}` : 'no content type'}. ` +
    (isMultipart
      ? `Give its root part the type ${mediaType}.`
      : `Send it with "Content-Type: ${mediaType}; charset=utf-8".`);
  return [asLapse('content type', text, { status: 415 })];
}

/** MTOM names the envelope's type in a parameter. */
function typeOfRoot({ related }: Message, startInfo: string | undefined): string {
  const { essence, parameters } = related.root.type;
  if (essence !== 'application/xop+xml') return essence;
  return parseMediaType(parameters.get('type') ?? startInfo).essence;
}
