// Turns the journal's raw values into those that a report may show.
import { stripColours } from '../../base/colourCodes';
import {
  BODY_LIMIT,
  type Excerpt,
  type JournalAttachment,
  type JournalMessage,
  type Json,
  type JsonObject,
} from '../../base/journalEvents';
import { mask, maskKnown, type Secrets } from '../../base/secrets/mask';
import { MASK, namesSecret } from '../../base/secrets/names';
import type { Body, ReportAttachment } from '../report';

const FRAME = /^\s+at /;
const FOREIGN_PLACE =
  /[\\/]node_modules[\\/](?:@jest|jest(?:-[\w-]+)?|expect)[\\/]|[ (]node:|\(<anonymous>\)$/;

/** Without colours, and without the stack frames of Jest, Node and this package. */
export function maskedError(text: string, secrets: Secrets): string {
  const isOurs = (line: string): boolean => FOREIGN_PLACE.test(line) || line.includes(__dirname);
  const lines = stripColours(text).split('\n');
  return mask(lines.filter((line) => !(FRAME.test(line) && isOurs(line))).join('\n'), secrets).trimEnd();
}

export function maskedFields<Fields extends JsonObject>(fields: Fields, secrets: Secrets): Fields {
  const entries = Object.entries(fields).map(([name, value]) => [
    maskKnown(name, secrets),
    namesSecret(name, secrets.redact) ? MASK : maskedValue(value, secrets),
  ]);
  return Object.fromEntries(entries) as Fields;
}

function maskedValue(value: Json, secrets: Secrets): Json {
  if (typeof value === 'string') return mask(value, secrets);
  if (typeof value === 'number') return maskKnown(String(value), secrets) === String(value) ? value : MASK;
  if (Array.isArray(value)) return value.map((item) => maskedValue(item, secrets));
  return typeof value === 'object' && value !== null ? maskedFields(value, secrets) : value;
}

export function maskedMessage<Message extends JournalMessage>(
  message: Message,
  secrets: Secrets,
): Message & Body {
  return { ...message, headers: maskedFields(message.headers, secrets), ...maskedBody(message, secrets) };
}

export function maskedAttachment(attachment: JournalAttachment, secrets: Secrets): ReportAttachment {
  const { name, encoding, body, size } = attachment;
  const content = encoding === 'utf8' ? maskedBody(attachment, secrets) : { truncated: !body && size > 0 };
  return { ...attachment, name: maskKnown(name, secrets), ...content };
}

function maskedBody({ body, size }: Excerpt, secrets: Secrets): Body {
  const masked = mask(body, secrets);
  // The end of an excerpt may hold the start of a secret, which cannot be recognised.
  const limit =
    size > body.length ? Math.min(BODY_LIMIT, masked.length - (body.length - BODY_LIMIT)) : BODY_LIMIT;
  if (masked.length <= limit) return { body: masked, size, truncated: false };
  return { body: masked.slice(0, Math.max(0, limit)).replace(/[\ud800-\udbff]$/, ''), size, truncated: true };
}
