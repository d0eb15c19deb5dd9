import { clearTimeout, setTimeout } from 'node:timers';
import { messageOf } from '../../../base/errors';
import { isThenable } from '../../../base/kinds';
import { maskSecrets } from '../../../lifecycle/redact';
import { currentScope, runInContext, type Context } from '../../../lifecycle/scope';
import type { Upload } from '../http/upload';
import { Content } from '../record/Content';
import { contentOf } from '../record/RecordedMessage';
import { handlingOf, RecordedRequest, titleOf, type RequestHead } from '../record/RecordedRequest';
import { outcomeOf } from '../replies/answer';
import { errorReply } from '../replies/errorReply';
import type { Outcome } from '../replies/renderable';
import type { WireReply } from '../replies/wireReply';
import { errorAt, type CallSite } from './callSite';
import { refuseLateRequest } from './lateRequest';
import { reportRequest } from './report';
import { accountOf, charge, relativePath, type Exchange, type ServiceState, type Wait } from './state';
import { chooseStub, hit, type Stub } from './stubs';
import { explainUnmatched } from './unmatched';

/** A request as a transport hands it over. */
export interface Arrival {
  readonly head: RequestHead;
  readonly upload: Upload;
  /** Who is taken to have sent it. */
  readonly context: Context;
  /** Asked when the body is complete, by a transport that may know better by then. */
  readonly findSender?: () => Context | undefined;
}

/** More unmatched requests than this are only counted. */
const MAX_EXPLAINED = 5;

/** Bytes in, record, match, bytes out. `undefined` tells the transport to break the connection. It never rejects. */
export async function serve(service: ServiceState, arrival: Arrival): Promise<WireReply | undefined> {
  const { head, upload } = arrival;
  const document = service.contract?.documentFor(head, service.url);
  if (document) return document;

  const place = service.journal.nextArrival();
  const assumedSender = currentScope(arrival.context);
  service.uploads.add(upload);
  const body = await upload.body;
  service.uploads.delete(upload);

  const foundSender = arrival.findSender?.();
  const sender = foundSender?.scope.kind === 'test' ? foundSender.scope : assumedSender;
  const isLate = sender.kind === 'test' && sender.ended;
  const account = isLate ? sender : accountOf(service, sender);
  const path = relativePath(service, head.url.pathname) ?? head.url.pathname;
  const request = new RecordedRequest(
    head,
    path,
    new Content(body, head.headers, service.contract?.findOperation),
  );
  const exchange: Exchange = { service, request, account };

  // The test's own settings, fakes and steps apply in patterns and answer functions.
  const context = !account || arrival.context.scope === account ? arrival.context : { scope: account };
  return runInContext(context, async () => {
    if (isLate) service.lateSenders.add(sender.title);
    else service.journal.add(request, place, account);
    const finishReport = reportRequest(context, exchange);
    let reply: WireReply | undefined;
    try {
      const answered = answer(exchange, isLate);
      reply = isThenable(answered) ? await answered : answered;
    } catch (error) {
      exchange.problem = messageOf(error);
      handlingOf(request).remark = 'the stub threw';
      charge(service, account, error);
      reply = errorReply(request, 500, `The stub threw: ${maskSecrets(exchange.problem)}`);
    }
    handlingOf(request).reply = reply;
    finishReport();
    return reply;
  });
}

type Answered = WireReply | undefined | Promise<WireReply | undefined>;

function answer(exchange: Exchange, isLate: boolean): Answered {
  const { service, request, account } = exchange;
  const violation = request.problem || isLate ? undefined : service.contract?.requestViolation(request);
  if (violation) return breach(exchange, service.site, violation, 400);

  const stub = request.problem || service.isClosed ? undefined : chooseStub(service.stubs, request, account);
  if (!stub && isLate) return void refuseLateRequest(service, account!, titleOf(request));
  if (!stub) return refuse(exchange);

  exchange.stub = stub;
  const params = stub.pattern.route?.(request.path);
  if (params) handlingOf(request).params = Object.freeze(params);
  const outcome = outcomeOf(stub.answer, request, hit(stub, account));
  return isThenable(outcome) || stub.delay > 0 || outcome === 'hang'
    ? awaitOutcome(exchange, stub, outcome)
    : deliver(exchange, stub, outcome);
}

function deliver(exchange: Exchange, stub: Stub, outcome: Exclude<Outcome, 'hang'>): WireReply | undefined {
  if (outcome === 'networkError') return void (handlingOf(exchange.request).remark = 'network error');
  const violation = exchange.service.contract?.replyViolation(exchange.request, outcome);
  return violation ? breach(exchange, stub.site, violation, 500) : outcome;
}

/** Waits for an async answer and for the stub's delay, in real time, but not beyond the test's end. */
function awaitOutcome(
  exchange: Exchange,
  stub: Stub,
  pending: Outcome | Promise<Outcome>,
): Promise<WireReply | undefined> {
  const { service, request, account } = exchange;
  return new Promise((resolve, reject) => {
    let timer: NodeJS.Timeout | undefined;
    const stop = (): boolean => {
      clearTimeout(timer);
      return service.waits.delete(wait);
    };
    const wait: Wait = {
      account,
      end() {
        stop();
        handlingOf(request).remark = 'no reply';
        resolve(undefined);
      },
    };
    service.waits.add(wait);
    const delay = stub.delay > 0 && new Promise((done) => (timer = setTimeout(done, stub.delay)));
    Promise.resolve(pending)
      .then(async (outcome) => {
        if (outcome === 'hang') return;
        // Checked before the delay, so that a wrong stub is caught also when the client gives up first.
        const reply = deliver(exchange, stub, outcome);
        if (delay) await delay;
        if (stop()) resolve(reply);
      })
      .catch((error: unknown) => (stop() ? reject(error) : charge(service, account, error)));
  });
}

function refuse(exchange: Exchange): WireReply {
  const { service, request, account } = exchange;
  const status = contentOf(request).body.problem?.status ?? 404;
  handlingOf(request).remark = request.problem ? 'unreadable' : 'unmatched';
  let earlier = 0;
  const isCountedOnly = service.failures.some(
    (failure) => failure.account === account && ++earlier === MAX_EXPLAINED,
  );
  if (service.ignoresUnmatched || isCountedOnly) {
    const message = request.problem ?? `No stub matches ${titleOf(request)}.`;
    if (!service.ignoresUnmatched) {
      exchange.problem = message;
      charge(service, account, undefined);
    }
    return errorReply(request, status, maskSecrets(message));
  }
  const { message, site } = explainUnmatched(service, request, account);
  exchange.problem = message;
  charge(service, account, errorAt(site, message));
  return errorReply(request, status, message);
}

function breach(exchange: Exchange, site: CallSite, violation: string, status: number): WireReply {
  const message = maskSecrets(violation);
  exchange.problem = message;
  handlingOf(exchange.request).remark = 'breaks the WSDL';
  charge(exchange.service, exchange.account, errorAt(site, message));
  return errorReply(exchange.request, status, message);
}
