// Times in this folder are whole seconds. An instant counts them from the epoch; a wall time is an instant plus
// its zone's offset, so its UTC fields are what a clock in that zone shows.

export const DAY = 86_400;

/** Dates run from the year 0 to this one, as in ISO 8601. */
export const LAST_YEAR = 9999;

/** Forwards or backwards in time. */
export type Direction = 1 | -1;

export interface Month {
  readonly length: number;
  /** The weekday of its first day. */
  readonly startsOn: number;
}

/** The wall time at which a day begins. A month or day out of range carries over. */
export function startOfDay(year: number, month: number, day: number): number {
  // `Date.UTC` would read the years below 100 as 19xx.
  return new Date(0).setUTCFullYear(year, month - 1, day) / 1000;
}

export function monthOf(year: number, month: number): Month {
  const start = startOfDay(year, month, 1) / DAY;
  return { length: startOfDay(year, month + 1, 1) / DAY - start, startsOn: modulo(start + 4, 7) };
}

export function weekdayOf(day: number, { startsOn }: Month): number {
  return modulo(startsOn + day - 1, 7);
}

export function modulo(value: number, size: number): number {
  return ((value % size) + size) % size;
}
