import { UsageError } from '../base/errors';
import { didYouMean } from '../base/nearestName';
import { print } from '../base/print';
import { DAY } from './calendar';

/** A change of a zone's offset from UTC. `at` is the first instant with the new offset. */
export interface ClockChange {
  readonly at: number;
  readonly before: number;
  readonly after: number;
}

const MOST_CACHED_DAYS = 50_000;

/** Three letters that are no IANA name. `Intl` takes some of these, and reads BST as Bangladesh. */
const ABBREVIATION = /^(?!CET|EET|EST|GMT|HST|MET|MST|PRC|ROC|ROK|UCT|UTC|WET)[A-Z]{3}$/i;

/** The offsets of a time zone. `Intl` is slow, so it is asked once per UTC day: no zone changes twice in one. */
export class Zone {
  readonly #lookUp: (instant: number) => number;
  readonly #midnights = new Map<number, number>();
  readonly #changes = new Map<number, ClockChange>();

  constructor(readonly name: string) {
    this.#lookUp = name === 'UTC' ? () => 0 : offsetsFromIntl(name);
  }

  offsetAt(instant: number): number {
    const day = Math.floor(instant / DAY);
    const change = this.#changeDuring(day);
    return change && instant >= change.at ? change.after : this.#offsetAtMidnight(day);
  }

  /** The changes later than `from`, up to and including `to`, in order. The cost grows with the span. */
  changesBetween(from: number, to: number): ClockChange[] {
    const changes = [];
    for (let day = Math.floor(from / DAY); day * DAY < to; day++) {
      const change = this.#changeDuring(day);
      if (change && change.at > from && change.at <= to) changes.push(change);
    }
    return changes;
  }

  /** The changes within a day of an instant, which include any that repeats its wall time. */
  changesAround(instant: number): ClockChange[] {
    return this.changesBetween(instant - DAY, instant + DAY);
  }

  #offsetAtMidnight(day: number): number {
    let offset = this.#midnights.get(day);
    if (offset === undefined) {
      if (this.#midnights.size >= MOST_CACHED_DAYS) this.#midnights.clear();
      this.#midnights.set(day, (offset = this.#lookUp(day * DAY)));
    }
    return offset;
  }

  #changeDuring(day: number): ClockChange | undefined {
    const before = this.#offsetAtMidnight(day);
    const after = this.#offsetAtMidnight(day + 1);
    if (before === after) return undefined;
    if (!this.#changes.has(day)) {
      let [earlier, at] = [day * DAY, (day + 1) * DAY];
      while (at - earlier > 1) {
        const middle = Math.floor((earlier + at) / 2);
        if (this.#lookUp(middle) === before) earlier = middle;
        else at = middle;
      }
      this.#changes.set(day, { at, before, after });
    }
    return this.#changes.get(day);
  }
}

const zones = new Map<string, Zone>();

export function zoneNamed(name: string): Zone {
  if (!zones.has(name)) zones.set(name, new Zone(name));
  return zones.get(name)!;
}

/** The seconds in an offset such as `+05:30` or `-0800`, found at the end of the text; 0 without one. */
export function readOffset(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /([+-])(\d\d):?(\d\d)?(?::(\d\d))?$/.exec(text) ?? [];
  const size = +hours * 3600 + +minutes * 60 + +seconds;
  return sign === '-' ? 0 - size : size;
}

function offsetsFromIntl(timeZone: string): (instant: number) => number {
  if (ABBREVIATION.test(timeZone)) throw unknownZone(timeZone);
  let formatter: Intl.DateTimeFormat;
  try {
    formatter = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset', year: 'numeric' });
  } catch {
    throw unknownZone(timeZone);
  }
  // A Date and not a number: under fake timers, `format(0)` formats the fake present.
  return (instant) => readOffset(formatter.format(new Date(instant * 1000)));
}

function unknownZone(timeZone: string): UsageError {
  const known = Intl.supportedValuesOf('timeZone');
  const city = `/${timeZone.toLowerCase().replaceAll(' ', '_')}`;
  const sameCity = known.find((name) => name.toLowerCase().endsWith(city));
  const hint = sameCity ? ` Did you mean "${sameCity}"?` : didYouMean(timeZone, known);
  return new UsageError(
    `Unknown time zone ${print(timeZone)}.${hint || ' Use an IANA name such as "Europe/Berlin".'}`,
  );
}
