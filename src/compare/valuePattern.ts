import { isSubjectError } from '../base/errors';
import type { Condition } from '../conditions/Condition';
import type { Verdict } from '../conditions/verdict';

/** A text or attribute value with placeholders in it. */
export interface ValuePattern {
  /** Literal text and placeholders. No two texts are neighbours. */
  readonly segments: readonly (string | Condition)[];
  /** An attribute with this value may be absent, as XMLUnit has it for its `ignore`. */
  readonly optional: boolean;
}

/** Whether the text can be cut so that each segment gets a piece that it accepts. */
export function matchesPattern(
  { segments }: ValuePattern,
  text: string,
  accepts: (placeholder: Condition, piece: string) => boolean,
): boolean {
  const deadEnds = new Set<number>();
  const matchesFrom = (index: number, start: number): boolean => {
    const [segment, next] = [segments[index], segments[index + 1]];
    if (segment === undefined) return start === text.length;
    if (typeof segment === 'string') {
      return text.startsWith(segment, start) && matchesFrom(index + 1, start + segment.length);
    }
    if (next === undefined) return accepts(segment, text.slice(start));
    const state = start * segments.length + index;
    if (deadEnds.has(state)) return false;
    for (let end = start; end <= text.length; end++) {
      if (typeof next === 'string' && (end = text.indexOf(next, end)) < 0) break;
      if (matchesFrom(index + 1, end) && accepts(segment, text.slice(start, end))) return true;
    }
    deadEnds.add(state);
    return false;
  };
  return matchesFrom(0, 0);
}

/** Text that a placeholder cannot read is a mismatch, since it may be meant for another placeholder. */
export function judgePlaceholder(placeholder: Condition, text: string): Verdict {
  try {
    return placeholder.evaluateNow(text);
  } catch (error) {
    if (!isSubjectError(error)) throw error;
    return { pass: false, explain: () => error.message, mistake: () => error.message };
  }
}

/** The placeholder, if it is the whole value. */
export function onlyPlaceholder({ segments }: ValuePattern): Condition | undefined {
  return segments.length === 1 ? (segments[0] as Condition) : undefined;
}

/** `Order ${matches /\d+/}`. */
export function patternText({ segments }: ValuePattern): string {
  return segments
    .map((segment) => (typeof segment === 'string' ? segment : `\${${segment.description}}`))
    .join('');
}
