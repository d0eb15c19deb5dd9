import { checkMethodArguments } from '../../base/checkArguments';
import { aWholeNumber, checkOptions } from '../../base/checkOptions';
import { plural } from '../../base/text';
import { refuseMistakenFailure } from '../../conditions/verdict';
import { lapse } from '../../lifecycle/lapse';
import { currentScope } from '../../lifecycle/scope';
import { addStub, milliseconds, patternFor, type StubOptions } from './core/addStub';
import { captureCallSite } from './core/callSite';
import { throwAll } from './core/Failures';
import { reset } from './core/lifetime';
import { isVisible, testOf, type MaybeTest } from './core/sender';
import type { ServiceState } from './core/state';
import { takeUnmetExpectations } from './core/verify';
import { waitForRequests } from './core/waitFor';
import { matches, mistakeOf } from './patterns/match';
import type { RequestPattern } from './patterns/pattern';
import type { RecordedRequest } from './record/RecordedRequest';
import type { Answer } from './replies/answer';
import { resolveRequest } from './transports/resolver';

export interface WaitOptions {
  /** The default is 1. */
  count?: number;
  /** Milliseconds of real time. The default is 2,000. */
  timeout?: number;
}

const STATE = Symbol.for('jest-wiretap.service');

/** A mock web service that records every request sent to it. */
export class MockService {
  /** The base URL, with no slash at its end. */
  readonly url: string;
  /** For a user's own msw server: `http.all(service.url + '*', service.resolver)`. */
  readonly resolver: (info: { request: Request }) => Promise<Response>;
  /** @internal A function, so that Jest neither prints nor copies what it holds. */
  declare readonly [STATE]: () => { state: ServiceState; close: () => Promise<void> };

  /** @internal */
  constructor(state: ServiceState, close: () => Promise<void>) {
    this.url = state.url;
    this.resolver = ({ request }) => resolveRequest(state, request);
    Object.defineProperty(this, STATE, { value: () => ({ state, close }) });
  }

  /**
   * Answers the requests that match. The newest matching stub wins.
   *
   * @example
   * service.on('GET /orders/:id', (request) => reply.json({ id: request.params.id }));
   */
  on(pattern: RequestPattern, answer: Answer, options?: StubOptions): this {
    addStub(stateOf(this), 'on', pattern, answer, options, captureCallSite(MockService.prototype.on));
    return this;
  }

  /**
   * Like `on`, but the test fails unless the stub is hit exactly `times` by its end.
   *
   * @example
   * service.expect('CreateInvoice', reply.soap('<Created/>'), { times: 4 });
   */
  expect(pattern: RequestPattern, answer: Answer, options?: StubOptions): this {
    addStub(stateOf(this), 'expect', pattern, answer, options, captureCallSite(MockService.prototype.expect));
    return this;
  }

  /** The requests so far, matched or not, in order of arrival. */
  get requests(): readonly RecordedRequest[] {
    const state = stateOf(this);
    state.upperBounds.dropOvertaken(false);
    return state.requests.seenBy(viewerOf(state));
  }

  /** The requests so far that match. */
  received(...args: [pattern?: RequestPattern]): RecordedRequest[] {
    const compiled = patternFor(stateOf(this), args.length === 0 ? {} : args[0]);
    const { requests } = this;
    const matched = requests.filter((request) => matches(compiled, request));
    // An empty result is how a test says "never sent".
    const mistake = (): string | undefined => mistakeOf(compiled, requests, 'filter');
    refuseMistakenFailure({ pass: matched.length > 0, explain: () => '', mistake });
    return matched;
  }

  /**
   * Waits until `count` matching requests have arrived, counting those already there.
   *
   * @example
   * const [notice] = await service.waitFor('POST /notices');
   */
  waitFor(...args: [pattern?: RequestPattern, options?: WaitOptions]): Promise<RecordedRequest[]> {
    const [given, options] = args;
    const isSkipped = given === undefined && options !== undefined;
    if (isSkipped)
      lapse(
        'an undefined pattern',
        'service.waitFor: the pattern is undefined. To wait for any request, give {}.',
      );
    const pattern = args.length === 0 || isSkipped ? {} : given;
    checkOptions('service.waitFor', options, { count: aWholeNumber(1), timeout: milliseconds });
    const { count = 1, timeout = 2000 } = options ?? {};
    const state = stateOf(this);
    const callSite = captureCallSite(MockService.prototype.waitFor);
    state.upperBounds.dropOvertaken(true);
    return waitForRequests(state, viewerOf(state), patternFor(state, pattern), { count, timeout, callSite });
  }

  /** Throws now what would fail the test at its end. What it has thrown does not fail the test again. */
  verify(): void {
    const state = stateOf(this);
    const viewer = viewerOf(state);
    const errors = [
      ...state.failures.take((test) => isVisible(test, viewer)),
      ...takeUnmetExpectations(state, viewer),
    ];
    throwAll(errors);
  }

  /** Forgets the requests and the stubs, but not failures. Inside a test, stubs added outside tests stay. */
  reset(): void {
    const state = stateOf(this);
    reset(state, viewerOf(state));
  }

  /** Stops serving, which also happens by itself. The requests stay readable, and the service is still verified. */
  close(): Promise<void> {
    return this[STATE]().close();
  }

  toString(): string {
    const { stubs, isClosed } = stateOf(this);
    const counts = `${plural(stubs.size, 'stub')}, ${plural(this.requests.length, 'request')}`;
    return `MockService(${this.url}, ${counts}${isClosed ? ', closed' : ''})`;
  }

  /** What Jest prints for a service. */
  toJSON(): string {
    return this.toString();
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }
}

checkMethodArguments('service', MockService.prototype, {
  on: 3,
  expect: 3,
  received: 1,
  waitFor: 2,
  verify: 0,
  reset: 0,
});

export function isMockService(value: unknown): value is MockService {
  return typeof value === 'object' && value !== null && STATE in value;
}

export function stateOf(service: MockService): ServiceState {
  return service[STATE]().state;
}

function viewerOf(state: ServiceState): MaybeTest {
  return testOf(state, currentScope());
}
