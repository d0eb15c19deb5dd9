// Holds the sequence that an expression gave against what was expected of it.
import { isThenable } from '../../base/kinds';
import { listSome, plural } from '../../base/text';
import { isLiteral } from '../../conditions/asCondition';
import { runCheck, type Check, type Outcome } from '../../conditions/check';
import { abandon, judgeInTurn, whenReady } from '../../conditions/outcome';
import { doubtAmong, type Verdict } from '../../conditions/verdict';
import { MASK } from '../../lifecycle/redact';
import { isNode } from '../../xml/dom';
import type { Environment } from '../../xml/xpath/Environment';
import { XPathError } from '../../xml/xpath/errors';
import type { Program } from '../../xml/xpath/Program';
import { isArray, textOf, type Wire } from '../../xml/xpath/values/wire';
import { Display } from './Display';
import { itemCheck } from './itemCheck';
import { refuseMisplaced } from './refuseMisplaced';

export interface ResultCheck {
  readonly waits: boolean;
  /** What follows the expression in the description. */
  describe(isSecret: boolean): string;
  judge(items: Wire[], environment: Environment): Outcome;
  /** All of a result that the verdict depends on. */
  summarize(items: Wire[]): string;
}

const ITEMS_SHOWN = 8;

export function resultCheck(owner: string, expected: unknown, program: Program): ResultCheck {
  if (expected === undefined) return truthCheck(program);
  refuseMisplaced(owner, expected);
  const expectations: unknown[] = isArray(expected) ? Array.from(expected) : [expected];
  const checks = expectations.map(itemCheck);
  const phrase = (check: Check): string => check.describe().replace(/^is /, '');
  return {
    waits: checks.some(({ waits }) => waits),
    describe(isSecret) {
      if (isSecret && expectations.some((each) => typeof each !== 'boolean')) {
        return ` with the value ${MASK}`;
      }
      if (isArray(expected))
        return ` with the values [${listSome(checks, 12, phrase).replaceAll('\n', ', ')}]`;
      return isLiteral(expected)
        ? ` with the value ${phrase(checks[0]!)}`
        : ` whose value ${checks[0]!.describe()}`;
    },
    summarize: (items) => JSON.stringify(items.map(textOf)),
    judge(items, environment) {
      const display = new Display(program, environment);
      const found = (): string => describeItems(items, display);
      if (items.length !== checks.length) {
        const wanted = isArray(expected)
          ? `\nThe array has ${plural(checks.length, 'item')}.`
          : '\nOne value needs exactly one result. Narrow the path, or give an array to compare with them all.';
        const explain = (): string => found() + (items.length > 0 ? wanted : '');
        if (isArray(expected) || items.length === 0) return { pass: false, explain };
        // Else `.not.toHaveXPath('//status', 'failed')` would pass on two failures.
        const doubt = (): string | undefined =>
          items.some((item) => mayPass(runCheck(checks[0]!, item)))
            ? `The XPath fails only because it has several results: the expected value is among them. ${explain()}`
            : undefined;
        return { pass: false, explain, doubt };
      }
      const judgeAt = (index: number): Outcome =>
        program.withClearErrors(environment, () => runCheck(checks[index]!, items[index]));
      const outcome = items.length === 0 ? [] : judgeInTurn([...items.keys()], judgeAt, ({ pass }) => !pass);
      return whenReady(outcome, (verdicts): Verdict => {
        const last = verdicts.at(-1);
        if (!last || last.pass) return { pass: true, explain: found };
        const index = verdicts.length - 1;
        const where = (): string =>
          isArray(expected) ? `\nResult ${index + 1} is the first that differs.` : '';
        const why = (): string => (display.holdsSecret(items[index]!) ? '' : last.explain());
        const detail = (): string => (why() === `received ${display.value(items[index]!)}` ? '' : why());
        return {
          pass: false,
          explain: () => `${found()}${where()}\n${detail()}`.trim(),
          doubt: doubtAmong(verdicts),
        };
      });
    },
  };
}

function mayPass(outcome: Outcome): boolean {
  if (!isThenable(outcome)) return outcome.pass;
  abandon(outcome);
  return true;
}

function truthCheck(program: Program): ResultCheck {
  return {
    waits: false,
    describe: () => '',
    summarize: (items) => String(effectiveBooleanValue(items)),
    judge: (items, environment) => ({
      pass: program.withClearErrors(environment, () => effectiveBooleanValue(items)),
      explain: () => describeItems(items, new Display(program, environment)),
    }),
  };
}

function effectiveBooleanValue(items: Wire[]): boolean {
  const [first] = items;
  if (first === undefined || isNode(first)) return first !== undefined;
  if (items.length === 1 && !isArray(first)) return Boolean(first);
  const what = items.length > 1 ? `A sequence of ${items.length} values` : 'A value of this type';
  throw new XPathError(
    'FORG0006',
    `${what} is neither true nor false. Give an expected value, or use exists().`,
    {
      dependsOnDocument: true,
    },
  );
}

function describeItems(items: Wire[], display: Display): string {
  if (items.length === 0) return 'Nothing was found.';
  if (items.length === 1) return `${isNode(items[0]) ? 'Found' : 'The result is'} ${display.item(items[0]!)}`;
  return `Found ${items.length} results:\n${listSome(items, ITEMS_SHOWN, (item) => `  ${display.item(item)}`)}`;
}
