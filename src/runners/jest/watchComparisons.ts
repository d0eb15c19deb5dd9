import { withNodesAsViews } from '../../xml/nodesInTests';
import { COMPARING_MATCHERS, compareWithConditions } from '../comparisons';
import { expectState } from './expect';

export function watchComparisons(): void {
  const matchers = expectState()?.matchers ?? {};
  for (const name of COMPARING_MATCHERS) {
    const original = matchers[name];
    if (!original) continue;
    // A proxy keeps the mark by which Jest knows a matcher as its own.
    matchers[name] = new Proxy(original, {
      apply(matcher, context: { isNot?: boolean }, [received, ...expected]) {
        const { isNot } = context;
        let args: unknown[] = [];
        const result = compareWithConditions(
          { name, isNot, expected },
          (each) => matcher.apply(context, (args = [received, ...each])),
          ({ pass }) => pass !== Boolean(isNot),
        );
        if (result.pass || isNot) return result;
        // Jest copies both values, for the diff and for its results, and overflows the stack on a node with many siblings.
        const views = args.map(withNodesAsViews);
        const hasNodes = views.some((view, index) => !Object.is(view, args[index]));
        return hasNodes ? { ...matcher.apply(context, views), pass: false } : result;
      },
    });
  }
}
