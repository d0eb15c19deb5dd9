import { SubjectError } from '../../base/errors';
import { tagOf } from '../../base/kinds';
import { isLiteral } from '../asCondition';
import { hasEntries, type Entries } from '../entries';
import { jsonTextAdvice, show } from '../show';

/** An iterator gives its items once, but several conditions may ask for them, and Jest asks again for its diff. */
const drained = new WeakMap<object, unknown[]>();

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof (value as Iterable<unknown> | undefined)?.[Symbol.iterator] === 'function';
}

export function itemsOf(iterable: Iterable<unknown>): unknown[] {
  if (typeof (iterable as Partial<Iterator<unknown>>).next !== 'function') return [...iterable];
  if ((iterable[Symbol.iterator]() as unknown) !== iterable) return [...iterable];
  const items = [...(drained.get(iterable) ?? []), ...iterable];
  drained.set(iterable, items);
  return items;
}

/** The items of the value under test. */
export function subjectItems(owner: string, subject: unknown, expectations: readonly unknown[]): unknown[] {
  if (!isIterable(subject)) {
    const advice = tagOf(subject) === 'Promise' ? ' Await it, or use .resolves.' : '';
    throw new SubjectError(
      `${owner} needs an array or another iterable, but it received ${show(subject)}.${advice}`,
    );
  }
  // Text that is looked for in a string, character by character, would never be found.
  if (typeof subject === 'string' && expectations.some((each) => isMeantForMore(owner, each))) {
    const advice = jsonTextAdvice(subject) ?? 'To search text, use a RegExp or expect.stringContaining.';
    throw new SubjectError(
      `${owner} received the string ${show(subject, 80)}, whose items are single characters. ${advice}`,
    );
  }
  if (
    hasEntries(subject) &&
    expectations.some((each) => typeof each === 'string' && isKeyOrValue(each, subject))
  ) {
    throw new SubjectError(
      `${owner} received a ${tagOf(subject)}, whose items are [key, value] pairs. Give its keys() or values(), or expect pairs.`,
    );
  }
  return itemsOf(subject);
}

function isKeyOrValue(text: string, entries: Entries): boolean {
  return [...entries].some((entry) => entry.includes(text));
}

function isMeantForMore(owner: string, expectation: unknown): boolean {
  if (typeof expectation === 'string') return [...expectation].length !== 1;
  if (tagOf(expectation) === 'RegExp') return owner === 'contains';
  return isLiteral(expectation);
}
