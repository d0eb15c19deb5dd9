import { messageOf } from '../../../base/errors';
import { isThenable } from '../../../base/kinds';
import { maskSecrets } from '../../../masking';
import { currentScope, runInContext, type Context } from '../../../lifecycle/scope';
import type { Upload } from '../../../http/upload';
import { Content } from '../record/Content';
import { handlingOf, RecordedRequest, type RequestHead } from '../record/RecordedRequest';
import { errorReply } from '../replies/errorReply';
import type { WireReply } from '../replies/wireReply';
import { noteLateSender } from './lateRequest';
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
  /** Asked when the body is complete, by a transport that may know better by then. */
  readonly findSender?: () => Context | undefined;
}

/** Bytes in, record, match, bytes out. `undefined` tells the transport to break the connection. It never rejects. */
export async function serve(service: ServiceState, arrival: Arrival): Promise<WireReply | undefined> {
  const { head, upload } = arrival;
  const document = service.contract?.documentFor(head, service.url);
  if (document) return document;

  const place = service.requests.tick();
  const assumedSender = currentScope(arrival.context);
  service.uploads.add(upload);
  const body = await upload.body;
  service.uploads.delete(upload);

  const foundSender = arrival.findSender?.();
  const sender = foundSender?.scope.kind === 'test' ? foundSender.scope : assumedSender;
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
  if (test?.bodyEnded && (test.cleaningUp || !(arrival.findSender ?? arrival.context.step)))
    handlingOf(request).isUnawaited = true;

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
    } catch (error) {
      exchange.problem = messageOf(error);
      handlingOf(request).remark = 'the stub threw';
      service.failures.add(test, error);
      reply = errorReply(request, 500, `The stub threw: ${maskSecrets(exchange.problem)}`);
    }
    handlingOf(request).reply = reply;
    finishReport();
    return reply;
  });
}
