// What a test file and our reporter tell each other, through Vitest.

/** The reporter provides this, and a test file that finds it keeps its events. */
export const REPORTER_LISTENS = 'jest-wiretap.reporter';

/** Part of the file's `meta`. It is not masked, so the reporter takes it out before another one can save it. */
export interface HandOver {
  wiretap?: {
    /** Each is one line of JSON. */
    events: string[];
    /** By test id: how many of its errors came before the last attempt. Vitest keeps them all in one list. */
    earlierErrors: Record<string, number>;
  };
}
