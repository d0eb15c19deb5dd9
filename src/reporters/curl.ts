// A recorded request as a command for a POSIX shell. It runs in the browser.
import { escapeControls } from '../base/text';
import type { ReportRequest } from './report';

/** curl writes these itself, and the report holds the body without its encodings. */
const OWN_HEADERS = /^(?:host|connection|content-length|(?:transfer|content|accept)-encoding|expect)$/i;
/** With any other name, such as one that starts with `@`, curl could take the argument for a file. */
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
/** A terminal acts on these when they are pasted, also inside quotes. */
const CONTROLS = /[^\P{Cc}\n]|[\u202a-\u202e\u2066-\u2069]/gu;
/** One argument may have 128 KiB on Linux. `printf` is built into the shell, and has no such limit. */
const MAX_ARGUMENT = 30_000;

export const BODY_FILE = 'body.bin';

/** Whether the report holds the body as it was sent, and not a part or a description of it. */
export function hasWholeBody(request: ReportRequest): boolean {
  const isDescribed = /^\([\d,]+ bytes?, not readable as text\)$/.test(request.body);
  return !request.truncated && !isDescribed && !/^\s*multipart\//i.test(typeOf(request) ?? '');
}

export function curlCommand(request: ReportRequest): string {
  const { method, url, headers, body } = request;
  const sent = Object.entries(headers).filter(([name]) => HEADER_NAME.test(name) && !OWN_HEADERS.test(name));
  const { pipe, data } = bodyArguments(request);
  const lines = [
    `${pipe}curl --globoff ${method === 'HEAD' ? '--head' : `-X ${word(method)}`} --url ${word(url)}`,
    ...sent.map(([name, value]) => `-H ${word(value === '' ? `${name};` : `${name}: ${value}`)}`),
    // Or curl would call the body a form.
    body !== '' && typeOf(request) === undefined && "-H 'content-type:'",
    data,
  ];
  return lines.filter(Boolean).join(' \\\n  ');
}

function bodyArguments(request: ReportRequest): { pipe: string; data?: string } {
  const { body } = request;
  if (!hasWholeBody(request)) return { pipe: '', data: `--data-binary @${BODY_FILE}` };
  if (body === '') return { pipe: '' };
  const charset = charsetOf(request);
  if (!charset && body.search(CONTROLS) < 0 && body.length <= MAX_ARGUMENT) {
    return { pipe: '', data: `--data-raw ${quoted(body)}` };
  }
  const octal = (character: string): string =>
    Array.from(new TextEncoder().encode(character), (byte) => `\\0${byte.toString(8).padStart(3, '0')}`).join(
      '',
    );
  const printed = `printf %b ${quoted(body.replaceAll('\\', '\\\\').replace(CONTROLS, octal))} |\n`;
  return { pipe: printed + (charset ? `iconv -f UTF-8 -t ${charset} |\n` : ''), data: '--data-binary @-' };
}

/** The charset that the body must be put back into, if its bytes would differ in UTF-8. */
function charsetOf(request: ReportRequest): string | undefined {
  const named =
    /charset="?(\w[\w-]*)/i.exec(typeOf(request) ?? '') ??
    /^<\?xml[^>]*encoding=["'](\w[\w-]*)/.exec(request.body);
  const charset = named?.[1] ?? 'utf-8';
  const differs =
    /^utf-?16/i.test(charset) || (!/^utf-?8$/i.test(charset) && /\P{ASCII}/u.test(request.body));
  return differs ? charset : undefined;
}

function typeOf({ headers }: ReportRequest): string | undefined {
  return Object.entries(headers).find(([name]) => name.toLowerCase() === 'content-type')?.[1];
}

function word(text: string): string {
  return /^[A-Z]+$/.test(text) ? text : quoted(escapeControls(text).replace(/[\t\n]/g, ' '));
}

function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
