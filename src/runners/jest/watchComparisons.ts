import { COMPARING_MATCHERS, compareWithConditions } from '../comparisons';
import { expectState } from './expect';

export function watchComparisons(): void {
  const matchers = expectState()?.matchers ?? {};
  for (const name of COMPARING_MATCHERS) {
    const original = matchers[name];
    if (!original) continue;
    // A proxy keeps the mark by which Jest knows a matcher as its own.
    matchers[name] = new Proxy(original, {
      apply: (matcher, context: { isNot?: boolean }, args) =>
        compareWithConditions(
          () => matcher.apply(context, args),
          ({ pass }) => pass !== Boolean(context.isNot),
          context.isNot ? args.slice(1) : undefined,
        ),
    });
  }
}
