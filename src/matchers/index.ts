// The entry `jest-wiretap/matchers`. It goes straight into `expect.extend`, so it exports matchers only.
export * from './cron/matchers';
export * from './satisfy/matchers';
export * from './service/matchers';
export * from './xml/matchers';
export * from './xpath/matchers';
export type { WiretapMatchers } from './types';
