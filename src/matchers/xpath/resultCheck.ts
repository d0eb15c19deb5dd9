// Holds the sequence that an expression gave against what was expected of it.
import { isThenable } from '../../base/kinds';
import { listSome, plural } from '../../base/text';
import { isLiteral } from '../../conditions/asCondition';
import { runCheck, type Check, type Outcome } from '../../conditions/check';
import { abandon, judgeInTurn, whenReady } from '../../conditions/outcome';
import { mistakeAmong, type Verdict } from '../../conditions/verdict';
import { MASK } from '../../masking';
import type { Environment } from '../../xpath/Environment';
import type { Program } from '../../xpath/Program';
import { isArray, isTaggedNumber, textOf, type Tagged } from '../../xpath/values/tagged';
import { Display } from './Display';
import { itemCheck } from './itemCheck';
import { refuseMisplaced } from './refuseMisplaced';
import { sequenceCheck } from './sequenceCheck';

export interface ResultCheck {
  readonly waits: boolean;
  /** What follows the expression in the description. */
  describe(isSecret: boolean): string;
  judge(items: Tagged[], environment: Environment): Outcome;
  /** All of a result that the verdict depends on. */
  summarize(items: Tagged[]): string;
}

export function resultCheck(owner: string, expected: unknown, program: Program): ResultCheck {
  refuseMisplaced(owner, expected);
  const whole = isLiteral(expected) ? undefined : sequenceCheck(expected);
  const expectations: unknown[] = isArray(expected) ? Array.from(expected) : [expected];
  const checks = expectations.map(itemCheck);
  return {
    waits: checks.some(({ waits }) => waits),
    describe(isSecret) {
      if (isSecret && expectations.some((each) => typeof each !== 'boolean')) {
        return ` with the value ${MASK}`;
      }
      const phrase = (check: Check): string => check.describe().replace(/^is /, '');
      if (isArray(expected))
        return ` with the values [${listSome(checks, 12, phrase).replaceAll('\n', ', ')}]`;
      if (isLiteral(expected)) return ` with the value ${phrase(checks[0]!)}`;
      return whole ? ` whose result ${whole.describe()}` : ` whose value ${checks[0]!.describe()}`;
    },
    summarize: (items) => JSON.stringify(items.map(textOf)),
    judge(items, environment) {
      const display = new Display(program, environment);
      const run: Run = (check, value) => program.withClearErrors(environment, () => runCheck(check, value));
      // A lone array is a collection itself. An empty result fails, or a misspelt path would meet `everyItem`.
      const isLoneArray = items.length === 1 && textOf(items[0]!) === undefined;
      if (whole && items.length > 0 && !isLoneArray) return judgeWhole(whole, items, display, run);
      return items.length === checks.length
        ? judgeEach(checks, items, display, run, isArray(expected))
        : wrongCount(checks, items, display, isArray(expected));
    },
  };
}

type Run = (check: Check, value: unknown) => Outcome;

function judgeWhole(check: Check, items: Tagged[], display: Display, run: Run): Outcome {
  const values = items.map((item) =>
    isArray(item) && !isTaggedNumber(item) ? (textOf(item) ?? item) : item,
  );
  return whenReady(run(check, values), (verdict) => {
    const isQuiet = (): boolean => verdict.pass || items.some((item) => display.holdsSecret(item));
    return {
      ...verdict,
      explain: () => `${display.result(items)}\n${isQuiet() ? '' : verdict.explain()}`.trim(),
    };
  });
}

function judgeEach(checks: Check[], items: Tagged[], display: Display, run: Run, isList: boolean): Outcome {
  const outcome = judgeInTurn(
    [...items.keys()],
    (index) => run(checks[index]!, items[index]),
    ({ pass }) => !pass,
  );
  return whenReady(outcome, (verdicts): Verdict => {
    const last = verdicts.at(-1);
    if (!last || last.pass) return { pass: true, explain: () => display.result(items) };
    const explain = (): string => {
      const item = items[verdicts.length - 1]!;
      const where = isList ? `\nResult ${verdicts.length} is the first that differs.` : '';
      const why = display.holdsSecret(item) ? '' : last.explain();
      return `${display.result(items)}${where}\n${why === `received ${display.value(item)}` ? '' : why}`.trim();
    };
    return { pass: false, explain, mistake: mistakeAmong(verdicts) };
  });
}

function wrongCount(checks: Check[], items: Tagged[], display: Display, isList: boolean): Verdict {
  const wanted = isList
    ? `\nThe array has ${plural(checks.length, 'item')}.`
    : '\nOne value needs exactly one result. Narrow the path, or give an array, contains(…) or everyItem(…).';
  const explain = (): string => display.result(items) + (items.length > 0 ? wanted : '');
  if (isList || items.length === 0) return { pass: false, explain };
  // Else `.not.toHaveXPath('//status', 'failed')` would pass on two failures.
  const mistake = (): string | undefined =>
    items.some((item) => mayPass(runCheck(checks[0]!, item)))
      ? `The XPath fails only because it has several results: the expected value is among them. ${explain()}`
      : undefined;
  return { pass: false, explain, mistake };
}

function mayPass(outcome: Outcome): boolean {
  if (!isThenable(outcome)) return outcome.pass;
  abandon(outcome);
  return true;
}
