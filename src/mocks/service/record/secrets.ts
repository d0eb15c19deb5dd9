import { secretsOf, type Secrets } from '../../../lifecycle/redact';
import type { HttpMessage } from '../../../masking';
import type { RequestLog } from '../core/RequestLog';
import { readableBody } from './bodyText';
import { contentOf, type RecordedMessage } from './RecordedMessage';

/** Lists the secrets of a service's requests and responses. Each message is searched once at most. */
export function secretCollector(requests: RequestLog): () => Secrets[] {
  const known = new WeakMap<RecordedMessage, Secrets>();
  const secretsIn = (message: RecordedMessage | undefined, url?: string, alsoHeld = 0): Secrets[] => {
    if (!message) return [];
    if (!known.has(message)) {
      const read = (): HttpMessage => ({ url, headers: message.headers, body: readableBody(message).body });
      known.set(message, secretsOf(read, sizeOf(message) + alsoHeld));
    }
    return [known.get(message)!];
  };
  return () =>
    requests.seenBy(undefined).flatMap((request) => [
      ...secretsIn(request, request.url),
      // A response keeps its request in memory.
      ...secretsIn(request.response, undefined, sizeOf(request)),
    ]);
}

function sizeOf(message: RecordedMessage): number {
  return contentOf(message).body.bytes.length;
}
