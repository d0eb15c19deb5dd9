import { setImmediate } from 'node:timers/promises';
import type { Chunks } from '../../../http/chunks';
import type { Outcome } from './renderable';
import { chunksOf, Replay } from './streamSource';
import { toWireReply, type WireReply } from './wireReply';

/** A `Response` body can be read once, but a stub answers many times. */
const outcomes = new WeakMap<Response, Promise<WireReply>>();

export function isTaken(response: Response): boolean {
  return outcomes.has(response);
}

export function responseOutcome(response: Response): Outcome | Promise<Outcome> {
  if (response.type === 'error') return 'networkError';
  if (!outcomes.has(response)) outcomes.set(response, read(response));
  return outcomes.get(response)!;
}

async function read(response: Response): Promise<WireReply> {
  const { status, statusText, headers } = response;
  const head = { owner: 'Response', status, statusText: statusText || undefined, headers: [...headers] };
  const copy = response.clone();
  // node-fetch's Response has a Node stream, or a Buffer.
  if (!copy.body?.getReader) return toWireReply(head, Buffer.from(await copy.arrayBuffer()));

  const chunks = chunksOf(copy.body, (chunk) => Buffer.from(chunk as Uint8Array));
  const replay = new Replay(cancellingBoth(chunks, response));
  const whole = await Promise.race([wholeBody(replay), setImmediate()]);
  return toWireReply(head, whole ?? (() => replay.open()));
}

/** Nothing says whether a Response was made from a stream, but text and bytes come at once and in one piece. */
async function wholeBody(replay: Replay): Promise<Buffer | undefined> {
  const first = await replay.at(0);
  if (!first) return Buffer.alloc(0);
  return (await replay.at(1).catch(() => first)) ? undefined : first;
}

/** A cloned stream is cancelled only when both of its copies are. */
function cancellingBoth(chunks: Chunks, original: Response): Chunks {
  return {
    ...chunks,
    cancel() {
      chunks.cancel();
      original.body?.cancel().catch(() => {});
    },
  };
}
