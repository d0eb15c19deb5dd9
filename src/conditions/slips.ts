// A check that fails, but would hold if it were read as its author probably meant it, has a slip in it.
import { temporaryValue } from '../base/temporaryValue';
import { lapse } from '../lifecycle/lapse';
import type { Verdict } from './verdict';

export interface Slip {
  /** The cause and the fix. */
  readonly advice: string;
  /** The kind of lapse, for a slip whose negation is refused only under `strict`. */
  readonly lapse?: string;
}

/** Lets a failure explain the slip that `find` sees, if any, and keeps it from being negated. */
export function withSlip(verdict: Verdict, find: () => Slip | undefined): Verdict {
  if (verdict.pass) return verdict;
  return {
    ...verdict,
    explain() {
      const [text, advice] = [verdict.explain(), find()?.advice];
      if (advice === undefined || text.includes(advice)) return text;
      return `${text}${text.includes('\n\n') ? '\n\n' : '\n'}${advice}`;
    },
    mistake() {
      const mistake = verdict.mistake?.();
      const slip = mistake === undefined ? find() : undefined;
      return slip?.lapse ? lapseAsMistake(slip.lapse, slip.advice) : (mistake ?? slip?.advice);
    },
  };
}

/** A `Verdict.mistake` under `strict`. Otherwise it warns, and the failure may be negated. */
export function lapseAsMistake(kind: string, advice: string): string | undefined {
  let mistake: string | undefined;
  lapse(kind, `A check fails only for a slip, so its negation proves nothing. ${advice}`, () => {
    mistake = advice;
  });
  return mistake;
}

/** A pattern for requests or faults forgives fewer slips in XML than `toEqualXml` does. `service.received` is a filter. */
export type Position = 'pattern' | 'filter';

const place = temporaryValue<Position>('position');

export function inPosition<T>(position: Position, body: () => T): T {
  return place.during(position, body);
}

export function currentPosition(): Position | undefined {
  return place.current();
}
