import { messageOf, SubjectError } from './errors';

const REFUSED = /The (?:XML|JSON) is refused(?: at [^:]*)?: /;

/** Input is turned down for a limit, which says nothing about what it holds. */
export function refusal(what: 'XML' | 'JSON', reason: string, where?: string): SubjectError {
  return new SubjectError(`The ${what} is refused${where ? ` at ${where}` : ''}: ${reason}`);
}

/** Told by its words, because such an error is often thrown again with more said. */
export function isRefusal(error: unknown): boolean {
  return REFUSED.test(messageOf(error).split('\n', 1)[0]!);
}
