import { editDistance } from '../../../base/nearestName';
import { withLenientSubjects, type Condition } from '../../../conditions/Condition';
import { inPosition, type Position } from '../../../conditions/slips';
import { distanceOf, treeEntry, type Verdict } from '../../../conditions/verdict';
import { contentOf } from '../record/RecordedMessage';
import type { RecordedRequest } from '../record/RecordedRequest';
import type { Pattern } from './pattern';

/** A pattern meets every request, so one that lacks what a part asks for is a mismatch and no error. */
function asPattern<T>(body: () => T, position: Position = 'pattern'): T {
  return withLenientSubjects(() => inPosition(position, body));
}

export function matches(pattern: Pattern, request: RecordedRequest): boolean {
  return asPattern(() => pattern.parts.every((part) => part.evaluateNow(request).pass));
}

/** A pattern beside a request, part by part. */
export interface Comparison {
  readonly pattern: Pattern;
  readonly request: RecordedRequest;
  readonly verdicts: readonly Verdict[];
}

export function compare(pattern: Pattern, request: RecordedRequest): Comparison {
  let hasFailed = false;
  const verdicts = asPattern(() =>
    pattern.parts.map((part): Verdict => {
      const verdict = hasFailed ? judgeAfterFailure(part, request) : part.evaluateNow(request);
      hasFailed ||= !verdict.pass;
      return verdict;
    }),
  );
  return { pattern, request, verdicts };
}

/** Matching stops at the first failure, so a later callback may rely on the earlier parts. */
function judgeAfterFailure(part: Condition, request: RecordedRequest): Verdict {
  try {
    return part.evaluateNow(request);
  } catch (error) {
    return { pass: false, explain: () => `it threw ${String(error)}` };
  }
}

export function treeOf({ pattern, verdicts }: Comparison): string {
  return asPattern(() =>
    pattern.parts.map((part, i) => treeEntry(part.description, verdicts[i]!)).join('\n'),
  );
}

/** The reason to think that one of the requests would match, were the pattern not mistaken. */
export function mistakeOf(
  pattern: Pattern,
  requests: readonly RecordedRequest[],
  position?: Position,
): string | undefined {
  const mistakeFor = (request: RecordedRequest): string | undefined => {
    let reason: string | undefined;
    for (const part of pattern.parts) {
      const verdict = reason === undefined ? part.evaluateNow(request) : judgeAfterFailure(part, request);
      if (verdict.pass) continue;
      const mistake = verdict.mistake?.();
      if (mistake === undefined) return undefined;
      reason ??= mistake;
    }
    return reason;
  };
  return asPattern(() => {
    for (const request of requests) {
      const mistake = mistakeFor(request);
      if (mistake !== undefined) return mistake;
    }
    return undefined;
  }, position);
}

/** The candidate that came nearest to a match: by operation and path first, then by how much differs. */
export function closestOf<T>(
  candidates: readonly T[],
  comparisonOf: (candidate: T) => Comparison,
): { closest: T; comparison: Comparison } {
  let best: { closest: T; comparison: Comparison; rank: number[] } | undefined;
  for (const closest of candidates) {
    const comparison = comparisonOf(closest);
    const rank = asPattern(() => rankOf(comparison));
    const decider = best && rank.findIndex((value, i) => value !== best!.rank[i]);
    if (decider === undefined || (decider >= 0 && rank[decider]! < best!.rank[decider]!))
      best = { closest, comparison, rank };
  }
  return best!;
}

function rankOf({ pattern, request, verdicts }: Comparison): number[] {
  const { operation, path, route } = pattern;
  const edits =
    (operation === undefined ? 0 : editsBetween(operation, contentOf(request).facts?.operation ?? '')) +
    (path === undefined || route!(request.path) ? 0 : editsBetween(path, request.path));
  const failures = verdicts.filter(({ pass }) => !pass);
  // A slip of one or two characters is as good as the right name, if all else fits.
  const isFarOff = edits > 2 ? 1 : 0;
  // A part that fails at all costs something, however near it came.
  const cost = failures.reduce((sum, failure) => sum + 0.5 + distanceOf(failure), 0);
  return [isFarOff, cost, failures.length - verdicts.length, edits];
}

function editsBetween(a: string, b: string): number {
  return a === b ? 0 : Math.max(1, editDistance(a.slice(0, 100), b.slice(0, 100)));
}
