import { UsageError } from '../base/errors';
import { print } from '../base/print';
import { plural } from '../base/text';
import { describeSchedule } from './describeSchedule';
import { type CronDialect, type Dialect, DIALECTS } from './dialects';
import { FIELD_NAMES } from './fields';
import { spellRelativeDay } from './relativeDays';
import { parseSchedule, type Schedule, tokenise, type Tokens } from './schedule';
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
  return readings;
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
  return Object.values(DIALECTS).filter(({ layouts }) =>
    layouts.some(({ length }) => length === words.length),
  );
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
  const kind = tried.length === 1 ? `${tried[0]!.name} cron` : 'cron';
  const lines = [`${print(expression)} is not a valid ${kind} expression.`];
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
  for (const other of Object.values(DIALECTS)) {
    const schedule = parseSchedule(tokens, other);
    if (typeof schedule === 'string') continue;
    lines.push(
      `It would be valid in ${other.name}, with ${optionFor(other)}: ${describeSchedule(schedule)}.`,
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
