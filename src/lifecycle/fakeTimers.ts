// A fake timer's callback runs in the context of whoever advances the clock, so it would lose its log fields.
import { currentContext, runInContext } from './scope';

type Schedule = (callback: unknown, ...rest: unknown[]) => unknown;

/** `queueMicrotask` goes through `nextTick`. */
const SCHEDULERS = ['setTimeout', 'setInterval', 'setImmediate', 'nextTick'] as const;
const FOLLOWED = Symbol.for('jest-wiretap.followedClock');

type Clock = Partial<Record<(typeof SCHEDULERS)[number], Schedule>> & { [FOLLOWED]?: true };

/** Makes the fake clock that is installed, if any, carry log fields. It goes with `jest.useRealTimers()`. */
export function followFakeTimers(): void {
  const clock = clockOf(globalThis.setTimeout) ?? clockOf(globalThis.Date);
  if (!clock || clock[FOLLOWED]) return;
  clock[FOLLOWED] = true;
  for (const name of SCHEDULERS) {
    const schedule = clock[name];
    if (schedule) clock[name] = (callback, ...rest) => schedule.call(clock, withFields(callback), ...rest);
  }
}

/** Jest's fakes name their clock, and look up its method at each call. */
function clockOf(fake: unknown): Clock | undefined {
  return (fake as { clock?: Clock } | undefined)?.clock;
}

function withFields(callback: unknown): unknown {
  if (typeof callback !== 'function') return callback;
  const { fields } = currentContext();
  return (...args: unknown[]) => runInContext({ ...currentContext(), fields }, () => callback(...args));
}
