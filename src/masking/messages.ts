import { maskedFields } from './fields';
import type { Secrets } from './mask';
import { andPasswords, namesSecret, type Redact } from './names';
import { findByStructure } from './structure';
import { maskBody, maskUrl } from './wellFormed';

/** A request, which has a `url`, or a response. */
export interface HttpMessage {
  readonly url?: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
}

export function secretsOfMessage({ url, headers, body }: HttpMessage, redact: Redact): string[] {
  const rules = url === undefined ? redact : andPasswords(redact);
  const inText = (text: string): string[] =>
    findByStructure(text, rules).map(([start, end]) => text.slice(start, end));
  const inHeaders = Object.entries(headers).flatMap(([name, value]) =>
    namesSecret(name, rules) ? value : [],
  );
  return [...inHeaders, ...inText(url ?? ''), ...inText(body)];
}

export function maskedMessage<Message extends HttpMessage>(message: Message, secrets: Secrets): Message {
  const { url, headers, body } = message;
  const type = Object.entries(headers).find(([name]) => name.toLowerCase() === 'content-type')?.[1];
  return {
    ...message,
    ...(url !== undefined && { url: maskUrl(url, secrets) }),
    headers: maskedFields(headers, secrets),
    body: maskBody(body, type ?? '', secrets),
  };
}
