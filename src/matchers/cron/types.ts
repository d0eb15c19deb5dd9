export type CronMatchers<R> = Record<never, R>;
