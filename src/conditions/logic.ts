import { messageOf } from '../base/errors';
import { isThenable } from '../base/kinds';
import { clip, indent, plural } from '../base/text';
import {
  negationOf,
  rereadOperand,
  runCheck,
  subjectsAreLenient,
  withLenientSubjects,
  type Check,
  type Outcome,
} from './check';
import { abandon, attempt, judgeInTurn, runOrRecover, whenReady, type Attempt } from './outcome';
import {
  distanceOf,
  leastDistance,
  mistakeAmong,
  refuseMistakenFailure,
  treeEntry,
  type Verdict,
} from './verdict';

const ENTRY_LIMIT = 20;

export function notCheck(check: Check): Check {
  return {
    describe: () => negationOf(check),
    describeNegation: () => check.describe(),
    waits: check.waits,
    reread: (read) => notCheck(rereadOperand(check, read)),
    judge: (value) =>
      whenReady(runCheck(check, value), (verdict) => {
        refuseMistakenFailure(verdict);
        return { pass: !verdict.pass, explain: verdict.explain };
      }),
  };
}

/** Stops at the first check that holds. One that cannot read the value matters only if none does. */
export function anyOfCheck(checks: readonly Check[]): Check {
  return {
    describe: () => `satisfies any of ${describeAll(checks)}`,
    waits: checks.some(({ waits }) => waits),
    reread: (read) => anyOfCheck(checks.map((check) => rereadOperand(check, read))),
    judge: (value) =>
      whenReady(
        judgeInTurn(checks, (check) => attempt(check, value), holds),
        (attempts: Attempt[]) => {
          const pass = attempts.some(holds);
          const unreadable = pass ? undefined : attempts.find((each) => each.unreadable)?.unreadable;
          if (unreadable) throw unreadable;
          return {
            pass,
            explain: () => treeOf(checks, attempts, pass),
            mistake: mistakeAmong(attempts),
            distance: leastDistance(attempts),
          };
        },
      ),
  };
}

/** Stops at the first check that fails, so that it can guard those after it. */
export function allOfCheck(checks: readonly Check[]): Check {
  const waits = checks.some((check) => check.waits);
  return {
    describe: () => `satisfies all of ${describeAll(checks)}`,
    waits,
    reread: (read) => allOfCheck(checks.map((check) => rereadOperand(check, read))),
    judge(value) {
      const lenient = subjectsAreLenient();
      const outcome = judgeInTurn(checks, (check) => runCheck(check, value), fails);
      return whenReady(outcome, (verdicts): Outcome => {
        const pass = verdicts.every(holds);
        const conclude = (rest: () => Entry[]): Verdict => ({
          pass,
          explain: () => treeOf(checks, [...verdicts, ...rest()], pass),
          mistake: mistakeAmong(verdicts),
          distance: () =>
            [...verdicts, ...rest()].reduce((sum, each) => sum + distanceOf(each), 0) / checks.length,
        });
        // A message shows every failure. Where nothing waits, the rest run only if it is read.
        const rest = (): Check[] => checks.slice(verdicts.length);
        if (waits || isThenable(outcome)) {
          const entries = judgeInTurn(rest(), (check) => runOrRecover(check, value, skipped));
          return whenReady(entries, (ready) => conclude(() => ready));
        }
        const runRest = (): Entry[] => rest().map((check) => entryNow(check, value));
        return conclude(lenient ? () => withLenientSubjects(runRest) : runRest);
      });
    },
  };
}

export function noneOfCheck(checks: readonly Check[]): Check {
  return {
    ...allOfCheck(checks.map(notCheck)),
    describe: () => `satisfies none of ${describeAll(checks)}`,
    describeNegation: () => `satisfies any of ${describeAll(checks)}`,
    reread: (read) => noneOfCheck(checks.map((check) => rereadOperand(check, read))),
  };
}

export function describeAll(checks: readonly Check[]): string {
  const shown = checks.slice(0, 10).map((check) => clip(check.describe(), 400));
  if (checks.length > shown.length) shown.push(`… and ${checks.length - shown.length} more`);
  return `(${shown.join(', ')})`;
}

const holds = (verdict: Verdict): boolean => verdict.pass;
const fails = (verdict: Verdict): boolean => !verdict.pass;

interface Entry extends Verdict {
  readonly skipped?: true;
}

/** An error after a failed guard is no finding: the check was never meant for this value. */
function skipped(error: unknown): Entry {
  return { pass: false, skipped: true, explain: () => `not checked: ${clip(messageOf(error), 200)}` };
}

function entryNow(check: Check, value: unknown): Entry {
  const outcome = runOrRecover(check, value, skipped);
  if (!isThenable(outcome)) return outcome;
  abandon(outcome);
  return skipped('it is async');
}

/** A long tree keeps the entries that led to its outcome. */
function treeOf(checks: readonly Check[], entries: readonly Entry[], pass: boolean): string {
  const indexes = entries.map((_, index) => index);
  const telling =
    entries.length > ENTRY_LIMIT ? indexes.filter((index) => entries[index]!.pass === pass) : indexes;
  const lines = telling.slice(0, ENTRY_LIMIT).map((index) => {
    const [description, entry] = [checks[index]!.describe(), entries[index]!];
    return entry.skipped ? `- ${description}\n${indent(entry.explain(), 4)}` : treeEntry(description, entry);
  });
  const hidden = entries.length - lines.length;
  if (hidden > 0) lines.push(`… and ${plural(hidden, 'other')}`);
  return lines.join('\n');
}
