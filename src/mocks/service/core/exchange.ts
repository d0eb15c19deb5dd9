import { setImmediate } from 'node:timers';
import { messageOf, UsageError } from '../../../base/errors';
import { isThenable } from '../../../base/kinds';
import { maskSecrets } from '../../../masking';
import { currentScope, runInContext, type Context } from '../../../lifecycle/scope';
import type { Upload } from '../../../http/upload';
import { Content } from '../record/Content';
import { handlingOf, RecordedRequest, type RequestHead } from '../record/RecordedRequest';
import { errorReply } from '../replies/errorReply';
import type { WireReply } from '../replies/wireReply';
import { noteLateSender, successorAt } from './lateRequest';
import { networkError } from './networkError';
import { recordStream } from './recordStream';
import { reportRequest } from './report';
import { respond } from './respond';
import { testOf } from './sender';
import { relativePath, type Exchange, type ServiceState } from './state';

/** A request as a transport hands it over. */
export interface Arrival {
  readonly head: RequestHead;
  readonly upload: Upload;
  /** Who is taken to have sent it. */
  readonly context: Context;
  /** Whether it came through a real socket, which tells of the sender's test but not of its step. */
  readonly isRemote?: boolean;
}

/** Bytes in, record, match, bytes out. For an error, the transport breaks the connection. It never rejects. */
export async function serve(service: ServiceState, arrival: Arrival): Promise<WireReply | Error> {
  const { head, upload } = arrival;
  const document = service.contract?.documentFor(head, service.url);
  if (document) return document;

  const place = service.requests.tick();
  const assumedSender = currentScope(arrival.context);
  service.uploads.add(upload);
  const body = await upload.body;
  service.uploads.delete(upload);

  const sender = assumedSender.ended ? (successorAt(service) ?? assumedSender) : assumedSender;
  const isLate = sender.kind === 'test' && sender.ended;
  const test = isLate ? sender : testOf(service, sender);
  const path = relativePath(service, head.url.pathname) ?? head.url.pathname;
  const request = new RecordedRequest(
    head,
    path,
    new Content(body, head.headers, service.contract?.findOperation),
  );
  const exchange: Exchange = { service, request, test };
  // An afterEach hook may send requests too. A real server cannot tell those from the test's own.
  const mayBeOfHook = arrival.isRemote || arrival.context.step || sender !== assumedSender;
  if (test?.bodyEnded && (test.cleaningUp || !mayBeOfHook)) handlingOf(request).isUnawaited = true;

  // The test's own settings, fakes and steps apply in patterns and answer functions.
  const context = !test || arrival.context.scope === test ? arrival.context : { scope: test };
  return runInContext(context, async () => {
    if (isLate) noteLateSender(service, sender);
    else service.requests.add(request, place, test);
    const finishReport = reportRequest(context, exchange);
    let reply: WireReply | undefined;
    try {
      const answered = respond(exchange, isLate);
      reply = isThenable(answered) ? await answered : answered;
      if (reply && reply.status > 599 && head.httpVersion === '2.0')
        throw new UsageError(`Node cannot send the status ${reply.status} over HTTP/2, only up to 599.`);
      if (reply?.stream && head.method === 'HEAD') reply = { ...reply, stream: undefined };
      if (reply?.stream) {
        const chunks = recordStream(exchange, reply, finishReport);
        return { ...reply, stream: () => chunks };
      }
    } catch (error) {
      exchange.problem = messageOf(error);
      handlingOf(request).remark = 'the stub threw';
      service.failures.add(test, error);
      reply = errorReply(request, 500, `The stub threw: ${maskSecrets(exchange.problem)}`);
    }
    handlingOf(request).reply = reply;
    finishReport();
    if (isLoopStarved()) await new Promise((resolve) => setImmediate(resolve));
    return reply ?? networkError(handlingOf(request).errorCode, head.url.host);
  });
}

let repliesInThisTurn = 0;

/** In memory no reply waits for the event loop, so a client that polls would keep its own time-out from firing. */
function isLoopStarved(): boolean {
  if (repliesInThisTurn++ === 0) setImmediate(() => (repliesInThisTurn = 0));
  return repliesInThisTurn > 1000;
}
