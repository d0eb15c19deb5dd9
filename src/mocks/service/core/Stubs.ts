import { isWithin, type Scope } from '../../../lifecycle/scope';
import { matches } from '../patterns/match';
import type { Pattern } from '../patterns/pattern';
import type { RecordedRequest } from '../record/RecordedRequest';
import type { Answer } from '../replies/answer';
import type { CallSite } from './callSite';
import type { MaybeTest } from './sender';

export interface Stub {
  readonly pattern: Pattern;
  readonly answer: Answer;
  /** Whether it must be hit exactly `times`, rather than at most. */
  readonly isExpected: boolean;
  readonly times: number;
  readonly delay: number;
  /** Where it was added. A test's stub serves that test alone and goes with it. */
  readonly scope: Scope;
  readonly callSite: CallSite;
}

export interface UnmetStub {
  readonly stub: Stub;
  readonly hits: number;
  readonly mistake: string | undefined;
}

interface CountedStub extends Stub {
  readonly hits: Map<MaybeTest, number>;
  /** The wrong number of hits that has already been reported. */
  readonly reportedHits: Map<MaybeTest, number>;
}

/** The stubs of one service, and how often each test has hit them. */
export class Stubs {
  /** Oldest first. */
  #stubs: CountedStub[] = [];

  get size(): number {
    return this.#stubs.length;
  }

  add(stub: Stub): void {
    this.#stubs.push({ ...stub, hits: new Map(), reportedHits: new Map() });
  }

  /** Newest first. */
  serving(test: MaybeTest): Stub[] {
    return this.#stubs.filter((stub) => serves(stub, test)).reverse();
  }

  /**
   * Counts a hit for the stub that answers, and gives it with the number of its earlier hits. The stubs of the
   * blocks around a test come before those that other `describe` blocks added.
   */
  hit(request: RecordedRequest, test: MaybeTest): { stub: Stub; turn: number } | undefined {
    const isOwn = ({ scope }: Stub): boolean => !test || isWithin(test, scope);
    const stub =
      this.#newestMatch(request, test, isOwn) ??
      this.#newestMatch(request, test, (stub) => !isOwn(stub) && serves(stub, test));
    if (!stub) return undefined;
    const turn = hitsOf(stub, test);
    const key = stub.scope.kind === 'test' ? stub.scope : test;
    stub.hits.set(key, (stub.hits.get(key) ?? 0) + 1);
    return { stub, turn };
  }

  /**
   * The `expect` stubs in force for `viewer` that have the wrong number of hits, or that want none and have none
   * only for a mistake in their pattern. Each is given out once.
   */
  takeUnmet(viewer: MaybeTest, mistakeIn: (pattern: Pattern) => string | undefined): UnmetStub[] {
    return this.#stubs
      .filter((stub) => stub.isExpected && (!viewer || isWithin(viewer, stub.scope)))
      .flatMap((stub) => {
        const hits = hitsOf(stub, viewer);
        if (stub.reportedHits.get(viewer) === hits) return [];
        const mistake = stub.times === 0 && hits === 0 ? mistakeIn(stub.pattern) : undefined;
        if (hits === stub.times && mistake === undefined) return [];
        stub.reportedHits.set(viewer, hits);
        return { stub, hits, mistake };
      });
  }

  /** Drops the stubs and hits of these tests. Stubs added outside tests stay. */
  forget(isOver: (test: MaybeTest) => boolean): void {
    this.#stubs = this.#stubs.filter(({ scope }) => scope.kind !== 'test' || !isOver(scope));
    for (const { hits, reportedHits } of this.#stubs) {
      for (const counts of [hits, reportedHits])
        for (const test of counts.keys()) if (isOver(test)) counts.delete(test);
    }
  }

  clear(): void {
    this.#stubs = [];
  }

  /**
   * The newest matching stub that is not used up. A used-up `expect` stub gives way only to an older `expect`:
   * were it to give way to an `on`, one request too many would pass unnoticed.
   */
  #newestMatch(
    request: RecordedRequest,
    test: MaybeTest,
    isEligible: (stub: Stub) => boolean,
  ): CountedStub | undefined {
    let overrun: CountedStub | undefined;
    for (let index = this.#stubs.length - 1; index >= 0; index--) {
      const stub = this.#stubs[index]!;
      if (!isEligible(stub)) continue;
      const isUsedUp = stub.times !== Infinity && hitsOf(stub, test) >= stub.times;
      if ((!stub.isExpected && (isUsedUp || overrun)) || !matches(stub.pattern, request)) continue;
      if (!isUsedUp) return stub;
      overrun ??= stub;
    }
    return overrun;
  }
}

function hitsOf({ scope, hits }: CountedStub, test: MaybeTest): number {
  if (scope.kind === 'test') return hits.get(scope) ?? 0;
  return (hits.get(test) ?? 0) + (test ? (hits.get(undefined) ?? 0) : 0);
}

function serves({ scope }: Stub, test: MaybeTest): boolean {
  return scope.kind !== 'test' || test === undefined || scope === test;
}
