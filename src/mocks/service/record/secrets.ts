import { secretsOf } from '../../../lifecycle/redact';
import type { RequestLog } from '../core/RequestLog';
import { readableBody } from './bodyText';
import type { RecordedMessage } from './RecordedMessage';

/** Lists the secret values in a service's requests. Each message is searched once, and only if somebody asks. */
export function secretCollector(requests: RequestLog): () => string[] {
  const found = new WeakMap<RecordedMessage, string[]>();
  const secretsIn = (message: RecordedMessage | undefined, url?: string): string[] => {
    if (!message) return [];
    let secrets = found.get(message);
    if (!secrets) {
      secrets = secretsOf({ url, headers: message.headers, body: readableBody(message).body });
      found.set(message, secrets);
    }
    return secrets;
  };
  return () =>
    requests
      .seenBy(undefined)
      .flatMap((request) => [...secretsIn(request, request.url), ...secretsIn(request.response)]);
}
