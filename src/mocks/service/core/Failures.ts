import { messageOf } from '../../../base/errors';
import { plural } from '../../../base/text';
import { hasRunner } from '../../../lifecycle/runner';
import { failScope, type Scope } from '../../../lifecycle/scope';
import { errorAt, type CallSite } from './callSite';
import type { MaybeTest } from './sender';

interface Service {
  readonly url: string;
  readonly scope: Scope;
  readonly callSite: CallSite;
}

/** What one service holds against its tests, until `verify()` or their end. */
export class Failures {
  readonly #service: Service;
  #held: { readonly test: MaybeTest; readonly error: unknown }[] = [];
  #isClosed = false;

  constructor(service: Service) {
    this.#service = service;
  }

  /** With no `error` it is only counted, because enough of its kind are spelled out. */
  add(test: MaybeTest, error?: unknown): void {
    const scope = test ?? this.#service.scope;
    if (scope.ended || (this.#isClosed && !test)) failScope(scope, error);
    else this.#held.push({ test, error });
  }

  hasAtLeast(count: number, test: MaybeTest): boolean {
    let seen = 0;
    return this.#held.some((failure) => failure.test === test && ++seen === count);
  }

  /** The failures of these tests. Each is given out once. */
  take(isDue: (test: MaybeTest) => boolean): unknown[] {
    const due = this.#held.filter(({ test }) => isDue(test));
    this.#held = this.#held.filter(({ test }) => !isDue(test));
    const errors = due.map(({ error }) => error).filter((error) => error !== undefined);
    const counted = due.length - errors.length;
    const { callSite, scope, url } = this.#service;
    if (counted > 0)
      errors.push(errorAt(callSite, `${plural(counted, 'more unexpected request')} reached ${url}.`));
    // With no runner, nothing else would ever show the file's failures, such as the network guard's.
    return hasRunner() ? errors : [...errors, ...scope.failures.splice(0)];
  }

  /** From now on, a failure that belongs to no test fails the test file at once, if there is one. */
  close(): void {
    this.#isClosed = hasRunner();
  }
}

export function throwAll(errors: unknown[]): void {
  if (errors.length === 1) throw errors[0];
  if (errors.length > 1) throw new Error(errors.map(messageOf).join('\n\n'), { cause: errors[0] });
}
