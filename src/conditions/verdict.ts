import { UsageError } from '../base/errors';
import { indent } from '../base/text';
import { maskSecrets } from '../lifecycle/redact';

/** The outcome of one check. Its text is built only when somebody reads it. */
export interface Verdict {
  readonly pass: boolean;
  /** Where, what was expected, what was found and, for a known pitfall, the fix. For a pass: what was found. */
  readonly explain: () => string;
  /**
   * On a failure: the reason, if there is one, to think that the check itself is wrong, such as an XPath that
   * missed only for want of a namespace. Negating such a failure is a usage error, not a pass.
   */
  readonly doubt?: () => string | undefined;
}

/** Call this before a failure is turned into a pass. */
export function refuseDoubtfulFailure(verdict: Verdict): void {
  const doubt = verdict.pass ? undefined : verdict.doubt?.();
  if (doubt !== undefined) throw new UsageError(maskSecrets(doubt));
}

/** One entry of a ✓/✗ tree. */
export function treeEntry(description: string, verdict: Verdict): string {
  return verdict.pass ? `✓ ${description}` : `✗ ${description}\n${indent(verdict.explain(), 4)}`.trimEnd();
}

/** The `doubt` of a failure that rests on these verdicts. */
export function doubtAmong(verdicts: readonly Verdict[]): Verdict['doubt'] {
  const doubtful = verdicts.filter(({ pass, doubt }) => !pass && doubt);
  if (doubtful.length === 0) return undefined;
  return () => {
    for (const { doubt } of doubtful) {
      const reason = doubt?.();
      if (reason !== undefined) return reason;
    }
    return undefined;
  };
}
