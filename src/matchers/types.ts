/* eslint-disable @typescript-eslint/ban-ts-comment, @typescript-eslint/no-empty-object-type, @typescript-eslint/no-namespace, @typescript-eslint/no-unused-vars, @typescript-eslint/no-explicit-any -- merged declarations must repeat the shape of Jest's own */
/** @ts-ignore A project on Vitest lacks this package. */
import type {} from '@jest/expect';
import type { PropertyPath } from '../conditions/property/parsePath';
import type { CronMatchers } from './cron/types';
import type { SatisfyMatchers } from './satisfy/types';
import type { ServiceMatchers } from './service/types';
import type { XmlMatchers } from './xml/types';
import type { XPathMatchers } from './xpath/types';

export interface WiretapMatchers<R>
  extends CronMatchers<R>, SatisfyMatchers<R>, ServiceMatchers<R>, XmlMatchers<R>, XPathMatchers<R> {}

// Jest's own `toHaveProperty` hides an inherited one, so ours is repeated below as an overload.
// `expect.extend` also makes an asymmetric form of each matcher: `expect.toSatisfyAnyOf(…)`.

// For `@types/jest`.
declare global {
  namespace jest {
    interface Matchers<R, T = {}> extends WiretapMatchers<R> {
      /**
       * Jest's `toHaveProperty`, with `[-1]`, `[*]` and quoted keys in paths, and conditions as values.
       *
       * @example
       * expect(order).toHaveProperty('lines[*].sku', contains('A-1'));
       */
      toHaveProperty(path: PropertyPath, value?: unknown): R;
    }
    interface Expect extends WiretapMatchers<any> {}
    interface InverseAsymmetricMatchers extends WiretapMatchers<any> {}
  }
}

// For `@jest/globals`.
declare module '@jest/expect' {
  interface Matchers<R extends void | Promise<void>, T = unknown> extends WiretapMatchers<R> {
    /**
     * Jest's `toHaveProperty`, with `[-1]`, `[*]` and quoted keys in paths, and conditions as values.
     *
     * @example
     * expect(order).toHaveProperty('lines[*].sku', contains('A-1'));
     */
    toHaveProperty(path: PropertyPath, value?: unknown): R;
  }
  interface AsymmetricMatchers extends WiretapMatchers<any> {}
}
