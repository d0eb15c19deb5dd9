import { UsageError } from '../../../base/errors';
import { isPlainObject, isThenable } from '../../../base/kinds';
import { print } from '../../../base/print';
import type { RecordedRequest } from '../record/RecordedRequest';
import { isReply, renderReply, type Outcome, type Reply } from './renderable';
import { isTaken, responseOutcome } from './responseOutcome';

/** A reply, a standard `Response`, an array (served in turn, the last repeating), or a function that gives one. */
export type Answer =
  Reply | Response | readonly Answer[] | ((request: RecordedRequest) => Answer | Promise<Answer>);

function isResponse(value: unknown): value is Response {
  const response = value as Response | undefined;
  return typeof response?.arrayBuffer === 'function' && typeof response.status === 'number';
}

export function checkAnswer(answer: unknown, what = 'The answer is'): asserts answer is Answer {
  if (Array.isArray(answer) && answer.length > 0) return answer.forEach((item) => checkAnswer(item, what));
  if (isReply(answer) || typeof answer === 'function') return;
  if (!isResponse(answer)) {
    throw new UsageError(
      `${what} ${print(answer, 120)}, but an answer must be a reply, a Response, a non-empty array of them, ` +
        `or a function that returns one. ${adviceFor(answer)}`,
    );
  }
  if (answer.bodyUsed && !isTaken(answer))
    throw new UsageError(`${what} a Response whose body has already been read.`);
}

function adviceFor(answer: unknown): string {
  if (answer === undefined) return 'Is a "return" missing? For an empty reply, use reply.status(204).';
  if (typeof answer === 'number') return `Use reply.status(${answer}).`;
  if (isThenable(answer)) return 'Await the promise, or wrap it in a function.';
  if (isPlainObject(answer) || Array.isArray(answer))
    return 'To send it as JSON, use reply.json(value). For a service with a WSDL, use reply.soap(value).';
  return 'To send it as a body, use reply.soap(…), reply.xml(…) or reply.text(…).';
}

/** What a stub's answer comes to on its `turn`th request, counted from 0. */
export function outcomeOf(
  answer: Answer,
  request: RecordedRequest,
  turn: number,
): Outcome | Promise<Outcome> {
  if (isReply(answer)) return renderReply(answer, request);
  if (isResponse(answer)) return responseOutcome(answer);
  if (typeof answer !== 'function')
    return outcomeOf(answer[Math.min(turn, answer.length - 1)]!, request, turn);
  return Promise.resolve(answer(request)).then((returned) => {
    checkAnswer(returned, 'The answer function returned');
    return outcomeOf(returned, request, turn);
  });
}
