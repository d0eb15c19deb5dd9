import { UsageError } from '../base/errors';
import { print } from '../base/print';
import { plural } from '../base/text';
import type { CronDialect } from '../lifecycle/cronDialects';
import { lapse } from '../lifecycle/lapse';
import { describeSchedule } from './describeSchedule';
import type { Dialect } from './Dialect';
import { DEFAULT_DIALECTS, DIALECTS, expressionKind } from './dialects';
import { FIELD_NAMES } from './fields';
import { NODE_DIALECTS } from './nodeDialects';
import { spellRelativeDay } from './relativeDays';
import { parseSchedule, type Schedule, tokenise, type Tokens } from './schedule';
import { differsOnSomeDay } from './wallTimes';
import { joinWords } from './words';

/** One schedule for each dialect that the expression may be in. They all have the same fields. */
export type Readings = readonly [Schedule, ...Schedule[]];

/** The readings of an expression, or why it is invalid. Readings that differ are a usage error. */
export function readExpression(expression: string, dialect: CronDialect | undefined): Readings | string {
  const tokens = tokenise(expression);
  const candidates = dialect ? [DIALECTS[dialect]] : dialectsOfShape(tokens);
  const outcomes = candidates.map((candidate) => parseSchedule(tokens, candidate));
  const [first, ...others] = outcomes.filter((outcome) => typeof outcome !== 'string');
  if (!first) return explainInvalid(expression, tokens, candidates, outcomes as string[]);
  const readings = [first, ...others] as const;
  if (others.some((other) => !haveSameFields(first, other))) {
    throw ambiguity(expression, 'means different things in different dialects', readings, describeSchedule);
  }
  if (!dialect && tokens.words.length === 6) checkNodeReadings(expression, tokens, readings);
  return readings;
}

/** Six fields are also how a Node scheduler is written, and those read the day fields in ways of their own. */
function checkNodeReadings(expression: string, tokens: Tokens, readings: Readings): void {
  const [first] = readings;
  const [, , , dayOfMonth = '', , dayOfWeek = ''] = tokens.words;
  // The common case, on which all agree, is spared four more readings.
  if (first.dialect.id !== 'aws' && /^[*?]$/.test(dayOfWeek) && !/w/i.test(dayOfMonth)) return;
  const others = schedulesIn(tokens, NODE_DIALECTS).filter(
    (other) =>
      !(
        other.eitherDay === first.eitherDay &&
        other.relativeDays.length === 0 &&
        haveSameFields(first, other)
      ) && differsOnSomeDay(other, readings),
  );
  if (others.length === 0) return;
  const problem = `is taken as ${first.dialect.name}'s, but a Node scheduler would run it on other days`;
  lapse('cron dialect', ambiguity(expression, problem, [first, ...others], describeSchedule).message);
}

function schedulesIn(tokens: Tokens, dialects: readonly Dialect[]): Schedule[] {
  return dialects.map((dialect) => parseSchedule(tokens, dialect)).filter((read) => typeof read !== 'string');
}

/** The error for a question that the readings of an expression answer differently. */
export function ambiguity(
  expression: string,
  problem: string,
  readings: Readings,
  answerOf: (schedule: Schedule, index: number) => string,
): UsageError {
  const answers = readings.map(
    (schedule, index) => `  ${schedule.dialect.name}: ${answerOf(schedule, index)}`,
  );
  const choices = joinWords(
    readings.map(({ dialect }) => optionFor(dialect)),
    'or',
  );
  const remedy = `Pass ${choices}, or set a default with configure({ cron: { dialect } }).`;
  return new UsageError(
    [`The cron expression ${print(expression)} ${problem}:`, ...answers, remedy].join('\n'),
  );
}

export function dialectNames(dialects: readonly Dialect[], conjunction: 'and' | 'or'): string {
  return joinWords(
    dialects.map(({ name }) => name),
    conjunction,
  );
}

/** The spellings of a schedule's relative days, sorted and without repeats. */
export function relativeDaysOf({ relativeDays }: Schedule): string[] {
  return [...new Set(relativeDays.map(spellRelativeDay))].sort();
}

function dialectsOfShape({ words, wrapped }: Tokens): Dialect[] {
  if (wrapped) return [DIALECTS.aws];
  if (words[0]?.startsWith('@')) return [DIALECTS.unix];
  return DEFAULT_DIALECTS.filter(({ layouts }) => layouts.some(({ length }) => length === words.length));
}

function haveSameFields(a: Schedule, b: Schedule): boolean {
  const same = (x: readonly unknown[], y: readonly unknown[]): boolean =>
    x.length === y.length && x.every((value, index) => value === y[index]);
  return (
    FIELD_NAMES.every((field) => same(a.values[field], b.values[field])) &&
    same(relativeDaysOf(a), relativeDaysOf(b))
  );
}

function explainInvalid(expression: string, tokens: Tokens, tried: Dialect[], problems: string[]): string {
  const kind = expressionKind(tried.length === 1 ? tried[0] : undefined);
  const lines = [`${print(expression)} is not a valid ${kind}.`];
  const pitfall = pitfallIn(expression.trim());
  if (pitfall) return `${lines[0]}\n${pitfall}`;
  if (tried.length === 0) {
    const count = plural(tokens.words.length, 'field');
    lines.push(`It has ${count}, but needs 5 (Unix), 6 (Quartz, Spring or AWS) or 7 (Quartz).`);
  }
  for (const problem of new Set(problems)) {
    const sharing = tried.filter((_, index) => problems[index] === problem);
    lines.push(tried.length === 1 ? problem : `As ${dialectNames(sharing, 'or')}: ${problem}`);
  }
  const usual = schedulesIn(tokens, DEFAULT_DIALECTS);
  // Somebody who has mixed up Quartz and Spring is not helped by four more.
  const wantsNode = usual.length === 0 || tried.some((dialect) => NODE_DIALECTS.includes(dialect));
  for (const schedule of [...usual, ...(wantsNode ? schedulesIn(tokens, NODE_DIALECTS) : [])]) {
    const { dialect } = schedule;
    lines.push(
      `It would be valid in ${dialect.name}, with ${optionFor(dialect)}: ${describeSchedule(schedule)}.`,
    );
  }
  return lines.join('\n');
}

/** A mistake that a complaint about one field, or about their number, would only obscure. */
function pitfallIn(text: string): string | undefined {
  if (/^(?:rate|at)\(/.test(text))
    return 'The rate(...) and at(...) schedules of AWS are not cron expressions.';
  if (/^(?:CRON_)?TZ=/.test(text)) return 'A zone is no part of the expression: pass it as { timeZone }.';
  if (/^cron\(/i.test(text) && !tokenise(text).wrapped) {
    return 'AWS encloses the fields in "cron(" and ")", in lower case and with nothing after.';
  }
  const stray = /[^\t -~]/u.exec(text)?.[0].codePointAt(0);
  if (stray === undefined) return undefined;
  const code = stray.toString(16).toUpperCase().padStart(4, '0');
  return `It has the character U+${code}, but only printable ASCII and tabs are allowed.`;
}

function optionFor({ id }: Dialect): string {
  return `{ dialect: '${id}' }`;
}
