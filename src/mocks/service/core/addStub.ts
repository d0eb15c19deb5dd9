import { aWholeNumber, checkOptions, type OptionRule } from '../../../base/checkOptions';
import { UsageError } from '../../../base/errors';
import { lapse } from '../../../lifecycle/lapse';
import { currentScope } from '../../../lifecycle/scope';
import { checkPattern, checkReplies } from '../contract/checkStub';
import { compilePattern, type Pattern } from '../patterns/pattern';
import { checkAnswer } from '../replies/answer';
import type { CallSite } from './callSite';
import { testOf } from './sender';
import type { ServiceState } from './state';

export interface StubOptions {
  /** For `on`, the most requests it answers. For `expect`, exactly how many it must get; the default is 1. */
  times?: number;
  /** Milliseconds of real time, also under fake timers. */
  delay?: number;
}

export const milliseconds: OptionRule = [
  'a number of milliseconds from 0 to 2147483647',
  (value) => typeof value === 'number' && value >= 0 && value < 2 ** 31,
];

export function patternFor(state: ServiceState, given: unknown): Pattern {
  const pattern = compilePattern(given);
  checkPattern(state.contract?.wsdl, pattern, given);
  return pattern;
}

export function addStub(
  state: ServiceState,
  method: 'on' | 'expect',
  given: unknown,
  answer: unknown,
  options: StubOptions | undefined,
  callSite: CallSite,
): void {
  if (state.isClosed) {
    throw new UsageError(
      `service.${method}: the service for ${state.url} is closed. One made inside a test or its beforeEach ends ` +
        'with that test; to share one, make it outside the tests or in beforeAll.',
    );
  }
  const isExpected = method === 'expect';
  const pattern = patternFor(state, given);
  checkAnswer(answer, `service.${method}: the answer is`);
  checkReplies(state.contract?.wsdl, pattern, given, answer);
  checkOptions(`service.${method}`, options, {
    times: aWholeNumber(isExpected ? 0 : 1),
    delay: milliseconds,
  });
  if (isExpected && Array.isArray(answer) && answer.length > 1 && options?.times === undefined) {
    lapse(
      'several answers with no times',
      `service.expect(${pattern.label()}) has ${answer.length} answers, but with no "times" it wants one request, ` +
        `so the others are never checked. Pass { times: ${answer.length} }.`,
    );
  }
  const { times = isExpected ? 1 : Infinity, delay = 0 } = options ?? {};
  const scope = testOf(state, currentScope()) ?? currentScope();
  state.stubs.add({ pattern, answer, isExpected, times, delay, scope, callSite });
}
