import { setImmediate } from 'node:timers/promises';
import { messageOf } from '../../../base/errors';
import type { Chunks } from '../../../http/chunks';
import { currentContext, runInContext } from '../../../lifecycle/scope';
import { handlingOf } from '../record/RecordedRequest';
import { MAX_KEPT_BYTES } from '../replies/streamSource';
import type { WireReply } from '../replies/wireReply';
import type { Exchange, Wait } from './state';

/**
 * Starts a streamed reply, and keeps the request's `response` up to date with what has gone out. A read that
 * rejects tells the transport to break the connection. `onEnd` is called once, however the stream ends.
 */
export function recordStream(exchange: Exchange, reply: WireReply, onEnd: () => void): Chunks {
  const { service, request, test } = exchange;
  const { stream, onStreamed, ...head } = reply;
  const source = stream!();
  const context = currentContext();
  const handling = handlingOf(request);
  const sent: Buffer[] = [];
  let size = 0;
  let interrupt: (reason: Error) => void = () => {};
  handling.reply = {
    ...head,
    get bytes() {
      return Buffer.concat(sent);
    },
  };

  const stop = (remark?: string): void => {
    if (!service.waits.delete(wait)) return;
    handling.reply = { ...handling.reply! };
    sent.length = 0;
    if (remark) {
      handling.remark = remark;
      source.cancel();
      interrupt(new Error(remark));
    } else if (size > MAX_KEPT_BYTES) handling.remark = 'only the start of the reply is kept';
    else onStreamed?.(handling.reply);
    onEnd();
  };
  const wait: Wait = { test, end: () => stop('the stream was cut off') };
  service.waits.add(wait);

  const next = async (): Promise<Buffer | undefined> => {
    // A source that never waits would keep timers from firing, and its chunks would arrive as one.
    await setImmediate();
    if (!service.waits.has(wait)) throw new Error(handling.remark);
    try {
      const chunk = await source.read();
      if (!chunk) stop();
      else if (service.waits.has(wait) && (size += chunk.length) <= MAX_KEPT_BYTES) sent.push(chunk);
      handling.response = undefined;
      return chunk;
    } catch (error) {
      if (!service.waits.has(wait)) throw error;
      exchange.problem = messageOf(error);
      service.failures.add(test, error);
      stop('the stream threw');
      throw error;
    }
  };
  return {
    read: () =>
      new Promise((resolve, reject) => {
        interrupt = reject;
        runInContext(context, next).then(resolve, reject);
      }),
    cancel: () => runInContext(context, () => stop('the client left before the end')),
  };
}
