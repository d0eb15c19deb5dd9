/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-namespace, @typescript-eslint/no-unused-vars -- merged declarations must repeat the shape of Jest's own */
import type {} from '@jest/expect';
import type { CronMatchers } from './cron/types';
import type { SatisfyMatchers } from './satisfy/types';
import type { ServiceMatchers } from './service/types';
import type { XmlMatchers } from './xml/types';
import type { XPathMatchers } from './xpath/types';

export interface WiretapMatchers<R>
  extends CronMatchers<R>, SatisfyMatchers<R>, ServiceMatchers<R>, XmlMatchers<R>, XPathMatchers<R> {}

// For `@types/jest`.
declare global {
  namespace jest {
    interface Matchers<R, T = {}> extends WiretapMatchers<R> {}
  }
}

// For `@jest/globals`.
declare module '@jest/expect' {
  interface Matchers<R extends void | Promise<void>, T = unknown> extends WiretapMatchers<R> {}
}
