import { prettyTokens } from '../pretty';
import type { Message, ReportStep } from '../report';
import { cutMark } from '../wording';
import { oneLine, someLines } from './plainText';

const BRIEF_LENGTH = 200;
const FULL_LINES = 30;

/** What went over the wire: in full for a request that went wrong, and otherwise the start of each body. */
export function messageLines({ request, response, status }: ReportStep): string[] {
  const linesOf = status === 'passed' ? brief : full;
  return [
    ...(request ? linesOf(request).map((line) => `> ${line}`) : []),
    ...(response ? linesOf(response).map((line) => `< ${line}`) : []),
  ];
}

function brief({ body }: Message): string[] {
  // A SOAP envelope's namespaces and headers would fill the line.
  const start = /^\s*(?:<\?xml[^>]*>\s*)?<([\w.-]+:|)Envelope[\s>][^]*?<\1Body(?:\s[^>]*)?>/.exec(body)?.[0]
    .length;
  const text = start
    ? `…${body.slice(start).replace(/<\/[\w.:-]*Body>\s*<\/[\w.:-]*Envelope>\s*$/, '…')}`
    : body;
  return body ? [oneLine(text.replace(/\s+/g, ' ').trim(), BRIEF_LENGTH)] : [];
}

function full(message: Message): string[] {
  const text = prettyTokens(message)?.reduce((all, [, piece]) => all + piece, '') ?? message.body;
  return [
    ...Object.entries(message.headers).map(([name, value]) => oneLine(`${name}: ${value}`)),
    ...(text ? someLines(text, FULL_LINES) : []),
    ...(message.truncated ? [cutMark(message)] : []),
  ];
}
