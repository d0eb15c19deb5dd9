import { clearTimeout, setTimeout } from 'node:timers';
import { isUsageError, UsageError } from '../../../base/errors';
import { isThenable } from '../../../base/kinds';
import { maskSecrets } from '../../../masking';
import type { Breach } from '../contract/verdict';
import { contentOf } from '../record/RecordedMessage';
import { handlingOf, titleOf } from '../record/RecordedRequest';
import { outcomeOf } from '../replies/answer';
import { errorReply } from '../replies/errorReply';
import type { Outcome } from '../replies/renderable';
import type { WireReply } from '../replies/wireReply';
import { errorAt, type CallSite } from './callSite';
import { refuseLateRequest } from './lateRequest';
import type { Exchange, Wait } from './state';
import type { Stub } from './Stubs';
import { explainUnmatched } from './unmatched';

/** More unmatched requests than this are only counted. */
const MAX_EXPLAINED = 5;

/** Where an outcome comes from. */
type Source = Pick<Stub, 'delay' | 'callSite'>;

type Answered = WireReply | undefined | Promise<WireReply | undefined>;

/** The reply of the stub that matches, or the service's refusal. */
export function respond(exchange: Exchange, isLate: boolean): Answered {
  const { service, request, test } = exchange;
  const breach = request.problem || isLate ? undefined : service.contract?.requestBreach(request);
  if (breach) return refuseBreach(exchange, service.callSite, breach, 400);

  const hit = request.problem || service.isClosed ? undefined : service.stubs.hit(request, test);
  if (!hit && isLate) return void refuseLateRequest(service, test!, titleOf(request));
  if (!hit) return fallBack(exchange);

  const stub = (exchange.stub = hit.stub);
  const params = stub.pattern.route?.(request.path);
  if (params) handlingOf(request).params = Object.freeze(params);
  return settle(
    exchange,
    stub,
    ask(stub, () => outcomeOf(stub.answer, request, hit.turn)),
  );
}

function fallBack(exchange: Exchange): Answered {
  const { service, request, test } = exchange;
  const source = { delay: 0, callSite: service.callSite };
  for (const fallback of request.problem || service.isClosed ? [] : (service.fallbacks ?? [])) {
    const outcome = ask(source, () => fallback.answer(request, test));
    if (outcome === undefined) continue;
    exchange.fallback = fallback;
    return settle(exchange, source, outcome);
  }
  return refuse(exchange);
}

function ask<T>(source: Source, answer: () => T): T {
  try {
    return answer();
  } catch (error) {
    throw located(error, source);
  }
}

/** A reply that cannot be written is a mistake in the line that gave it. */
function located(error: unknown, { callSite }: Source): unknown {
  if (!isUsageError(error) || !('lacksCallSite' in error)) return error;
  return Object.assign(new UsageError(error.message), { stack: errorAt(callSite, error.message).stack });
}

function settle(exchange: Exchange, stub: Source, outcome: Outcome | Promise<Outcome>): Answered {
  return isThenable(outcome) || stub.delay > 0 || outcome === 'hang'
    ? awaitOutcome(exchange, stub, outcome)
    : deliver(exchange, stub, outcome);
}

function deliver(exchange: Exchange, stub: Source, outcome: Exclude<Outcome, 'hang'>): WireReply | undefined {
  if (outcome === 'networkError') return void (handlingOf(exchange.request).remark = 'network error');
  // Its head cannot be taken back, but a streamed reply that breaks the WSDL still fails the test.
  if (outcome.stream) return { ...outcome, onStreamed: (whole) => void deliver(exchange, stub, whole) };
  const breach = exchange.service.contract?.replyBreach(exchange.request, outcome, exchange.fallback);
  return breach ? refuseBreach(exchange, stub.callSite, breach, 500) : outcome;
}

/** Waits for an async answer and for the stub's delay, in real time, but not beyond the test's end. */
function awaitOutcome(
  exchange: Exchange,
  stub: Source,
  pending: Outcome | Promise<Outcome>,
): Promise<WireReply | undefined> {
  const { service, request, test } = exchange;
  return new Promise((resolve, reject) => {
    let timer: NodeJS.Timeout | undefined;
    const stop = (): boolean => {
      clearTimeout(timer);
      return service.waits.delete(wait);
    };
    const wait: Wait = {
      test,
      isAnswering: true,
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
        wait.isAnswering = false;
        if (outcome === 'hang') return;
        // Checked before the delay, so that a wrong stub is caught also when the client gives up first.
        const reply = deliver(exchange, stub, outcome);
        if (delay) await delay;
        if (stop()) resolve(reply);
      })
      .catch((thrown: unknown) => {
        const error = located(thrown, stub);
        if (stop()) reject(error);
        else service.failures.add(test, error);
      });
  });
}

function refuse(exchange: Exchange): WireReply {
  const { service, request, test } = exchange;
  const status = contentOf(request).body.problem?.status ?? 404;
  handlingOf(request).remark = request.problem ? 'unreadable' : 'unmatched';
  if (service.ignoresUnmatched || service.failures.hasAtLeast(MAX_EXPLAINED, test)) {
    const message = request.problem ?? `No stub matches ${titleOf(request)}.`;
    if (!service.ignoresUnmatched) {
      exchange.problem = message;
      service.failures.add(test);
    }
    return errorReply(request, status, maskSecrets(message));
  }
  const { message, callSite } = explainUnmatched(service, request, test);
  exchange.problem = message;
  service.failures.add(test, errorAt(callSite, message));
  return errorReply(request, status, message);
}

function refuseBreach(exchange: Exchange, callSite: CallSite, breach: Breach, status: number): WireReply {
  const message = maskSecrets(breach.message);
  exchange.problem = message;
  handlingOf(exchange.request).remark = 'breaks the WSDL';
  exchange.service.failures.add(exchange.test, errorAt(callSite, message));
  return errorReply(exchange.request, status, message, breach.refusal);
}
