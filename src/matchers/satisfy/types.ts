export type SatisfyMatchers<R> = Record<never, R>;
