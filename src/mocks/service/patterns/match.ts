import { editDistance } from '../../../base/nearestName';
import { withLenientSubjects } from '../../../conditions/Condition';
import { treeEntry, type Verdict } from '../../../conditions/verdict';
import { contentOf } from '../record/RecordedMessage';
import type { RecordedRequest } from '../record/RecordedRequest';
import type { Pattern } from './pattern';

export function matches(pattern: Pattern, request: RecordedRequest): boolean {
  return withLenientSubjects(() => pattern.parts.every((part) => part.evaluateNow(request).pass));
}

/** A pattern beside a request, part by part. */
export interface Comparison {
  readonly pattern: Pattern;
  readonly request: RecordedRequest;
  readonly verdicts: readonly Verdict[];
}

export function compare(pattern: Pattern, request: RecordedRequest): Comparison {
  let hasFailed = false;
  const verdicts = withLenientSubjects(() =>
    pattern.parts.map((part): Verdict => {
      try {
        const verdict = part.evaluateNow(request);
        hasFailed ||= !verdict.pass;
        return verdict;
      } catch (error) {
        // Matching stops at the first failure, so a later callback may rely on the earlier parts.
        if (!hasFailed) throw error;
        return { pass: false, explain: () => `it threw ${String(error)}` };
      }
    }),
  );
  return { pattern, request, verdicts };
}

export function treeOf({ pattern, verdicts }: Comparison): string {
  return withLenientSubjects(() =>
    pattern.parts.map((part, i) => treeEntry(part.description, verdicts[i]!)).join('\n'),
  );
}

/** The reason to think that the request would match, were the pattern not mistaken. */
export function mistakeOf(pattern: Pattern, request: RecordedRequest): string | undefined {
  return withLenientSubjects(() => {
    let reason: string | undefined;
    for (const part of pattern.parts) {
      const verdict = part.evaluateNow(request);
      if (!verdict.pass && (reason = verdict.mistake?.()) === undefined) return undefined;
    }
    return reason;
  });
}

/** The index of the comparison that came nearest to a match: by operation and path first, then by the rest. */
export function indexOfClosest(comparisons: readonly Comparison[]): number {
  let closest = 0;
  let best: number[] | undefined;
  comparisons.forEach((comparison, index) => {
    const rank = rankOf(comparison);
    const decider = best && rank.findIndex((value, i) => value !== best![i]);
    if (decider === undefined || (decider >= 0 && rank[decider]! < best![decider]!))
      [closest, best] = [index, rank];
  });
  return closest;
}

function rankOf({ pattern, request, verdicts }: Comparison): number[] {
  const { operation, path, route } = pattern;
  const edits =
    (operation === undefined ? 0 : distance(operation, contentOf(request).facts?.operation ?? '')) +
    (path === undefined || route!(request.path) ? 0 : distance(path, request.path));
  const failures = verdicts.filter(({ pass }) => !pass);
  // A slip of one or two characters is as good as the right name, if all else fits.
  const isFarOff = edits > 2 ? 1 : 0;
  const differences = failures.reduce(
    (sum, { explain }) => sum + (isFarOff ? 0 : explain().split('\n').length),
    0,
  );
  return [isFarOff, failures.length, failures.length - verdicts.length, edits, differences];
}

function distance(a: string, b: string): number {
  return a === b ? 0 : Math.max(1, editDistance(a.slice(0, 100), b.slice(0, 100)));
}
