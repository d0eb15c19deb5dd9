import { UsageError } from '../base/errors';
import { indent } from '../base/text';
import { maskSecrets } from '../masking';

/** The outcome of one check. Its text is built only when somebody reads it. */
export interface Verdict {
  readonly pass: boolean;
  /** Where, what was expected, what was found and, for a known pitfall, the fix. For a pass: what was found. */
  readonly explain: () => string;
  /**
   * On a failure: the reason, if there is one, to think that the check itself is wrong, such as an XPath that
   * missed only for want of a namespace. Negating such a failure is a usage error, not a pass.
   */
  readonly mistake?: () => string | undefined;
  /** On a failure: how far the value is from passing, from 0 (a hair) to 1 (nothing in common). */
  readonly distance?: () => number;
}

export const UNKNOWN_DISTANCE = 0.7;

export function distanceOf({ pass, distance }: Verdict): number {
  return pass ? 0 : (distance?.() ?? UNKNOWN_DISTANCE);
}

/** The `distance` of a failure that any one of these verdicts would have averted. */
export function leastDistance(verdicts: readonly Verdict[]): Verdict['distance'] {
  return () => verdicts.reduce((least, verdict) => Math.min(least, distanceOf(verdict)), 1);
}

/** Call this before a failure is turned into a pass. */
export function refuseMistakenFailure(verdict: Verdict): void {
  const mistake = verdict.pass ? undefined : verdict.mistake?.();
  if (mistake !== undefined) throw new UsageError(maskSecrets(mistake));
}

/** One entry of a ✓/✗ tree. */
export function treeEntry(description: string, verdict: Verdict): string {
  return verdict.pass ? `✓ ${description}` : `✗ ${description}\n${indent(verdict.explain(), 4)}`.trimEnd();
}

/** The `mistake` of a failure that rests on these verdicts. */
export function mistakeAmong(verdicts: readonly Verdict[]): Verdict['mistake'] {
  const suspects = verdicts.filter(({ pass, mistake }) => !pass && mistake);
  if (suspects.length === 0) return undefined;
  return () => {
    for (const { mistake } of suspects) {
      const reason = mistake?.();
      if (reason !== undefined) return reason;
    }
    return undefined;
  };
}
