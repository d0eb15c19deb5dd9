// Turns the event log's raw values into those that a report may show.
import { sep } from 'node:path';
import { stripColours } from '../../base/colourCodes';
import { BODY_LIMIT, type Excerpt, type LoggedAttachment, type LoggedMessage } from '../../events/format';
import type { Masker } from '../../masking';
import type { Body, ReportAttachment } from '../report';

const FRAME = /\n +at .*/g;
const FOREIGN_PLACE =
  /[\\/]node_modules[\\/](?:@jest|jest(?:-[\w-]+)?|expect|@vitest|vitest)[\\/]|[ (]node:|\(<anonymous>\)$/;

/** Without colours, without the stack frames of runners, Node and this package, and with short paths in the others. */
export function maskedError(text: string, masker: Masker): string {
  const here = process.cwd() + sep;
  const tidy = (frame: string): string =>
    FOREIGN_PLACE.test(frame) || frame.includes(__dirname)
      ? ''
      : frame.replace(` ${here}`, ' ').replace(`(${here}`, '(');
  return masker.failure(stripColours(text).replace(FRAME, tidy).trimEnd());
}

export function maskedMessage<Message extends LoggedMessage>(
  message: Message,
  masker: Masker,
): Message & Body {
  return { ...message, headers: masker.fields(message.headers), ...maskedBody(message, masker) };
}

export function maskedAttachment(attachment: LoggedAttachment, masker: Masker): ReportAttachment {
  const { name, encoding, body, size } = attachment;
  const content = encoding === 'utf8' ? maskedBody(attachment, masker) : { truncated: !body && size > 0 };
  return { ...attachment, name: masker.prose(name), ...content };
}

function maskedBody({ body, size }: Excerpt, masker: Masker): Body {
  const masked = masker.text(body);
  // The end of an excerpt may hold the start of a secret, which cannot be recognised.
  const limit =
    size > body.length ? Math.min(BODY_LIMIT, masked.length - (body.length - BODY_LIMIT)) : BODY_LIMIT;
  if (masked.length <= limit) return { body: masked, size, truncated: false };
  return { body: masked.slice(0, Math.max(0, limit)).replace(/[\ud800-\udbff]$/, ''), size, truncated: true };
}
