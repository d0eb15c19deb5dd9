export type ServiceMatchers<R> = Record<never, R>;
