// The tree of steps as lines of text, for the console and for JUnit's `system-out`.
import { plural } from '../../base/text';
import type { ReportAttempt, ReportLog, ReportStep, Timeline } from '../report';
import {
  duration,
  fieldsText,
  inOrder,
  isNews,
  isStep,
  levelText,
  MARKS,
  ownError,
  sizeText,
  withoutStack,
} from '../wording';
import { messageLines } from './messageLines';
import type { Colour, Paint } from './paint';
import { oneLine, someLines } from './plainText';

export interface TreeStyle {
  paint: Paint;
  /** How many entries to keep at each end of a long list. Of those between, only failures show. */
  keep: number;
}

const ERROR_LINES = 8;
const LOG_LINES = 20;

export const COLOURS = {
  passed: 'green',
  failed: 'red',
  interrupted: 'yellow',
  pending: 'yellow',
  debug: 'dim',
  info: 'cyan',
  warn: 'yellow',
  error: 'red',
} satisfies Record<string, Colour>;

export function attemptLines(attempts: readonly ReportAttempt[], style: TreeStyle): string[] {
  if (attempts.length === 1) return treeLines(attempts[0]!, style);
  return attempts.flatMap((attempt, index) => {
    // The errors of the last attempt are the test's, and are shown with it.
    const unseen = attempt.errors.filter((error) => !attempt.steps.some((step) => step.error === error));
    const errors = index < attempts.length - 1 ? unseen.flatMap((error) => errorLines(error, style)) : [];
    const heading = style.paint('bold', `Attempt ${index + 1} of ${attempts.length}: ${attempt.status}`);
    return [heading, ...treeLines(attempt, style, '  '), ...errors.map((line) => `  ${line}`)];
  });
}

export function treeLines(
  { steps, logs }: Timeline,
  style: TreeStyle,
  indent = '',
  lines: string[] = [],
): string[] {
  const items = inOrder(steps.filter(isNews), logs);
  const add = (line: string): unknown => lines.push(indent + line);
  let leftOut = 0;
  let failuresBetween = 0;
  items.forEach((item, index) => {
    const isAtAnEnd = index < style.keep || index >= items.length - style.keep;
    if (!isAtAnEnd && !(isFailure(item) && failuresBetween++ < style.keep)) return void leftOut++;
    if (leftOut > 0) add(style.paint('dim', `… ${plural(leftOut, 'entry', 'entries')} left out`));
    leftOut = 0;
    if (!isStep(item)) return logLines(item, style).forEach(add);
    add(stepLine(item, style));
    treeLines(item, style, `${indent}  `, lines);
    for (const line of detailLines(item, style)) add(`  ${line}`);
  });
  return lines;
}

function isFailure(item: ReportStep | ReportLog): boolean {
  if (!isStep(item)) return item.level === 'error';
  return item.status === 'failed' || item.status === 'interrupted' || item.steps.some(isFailure);
}

function stepLine(
  { status, title, notes, response, stub, fallback, durationMs }: ReportStep,
  { paint }: TreeStyle,
): string {
  const noted = fieldsText(notes);
  const remarks = [
    stub !== undefined && `${fallback ? 'answered by' : 'stub'} ${oneLine(stub)}`,
    (status === 'pending' || status === 'interrupted') && status,
    status !== 'pending' && duration(durationMs),
  ];
  return (
    `${paint(COLOURS[status], MARKS[status])} ${oneLine(title)}${noted && ` ${oneLine(noted)}`}` +
    `${response ? ` → ${response.status}` : ''} ${paint('dim', `[${remarks.filter(Boolean).join(', ')}]`)}`
  );
}

function detailLines(step: ReportStep, style: TreeStyle): string[] {
  const error = ownError(step);
  if (!step.request && step.attachments.length === 0 && !error) return [];
  const attached = step.attachments.map((one) =>
    oneLine(`attached ${one.name} (${one.mediaType}, ${sizeText(one)})`),
  );
  return [
    ...[...messageLines(step), ...attached].map((line) => style.paint('dim', line)),
    ...(error ? errorLines(error, style) : []),
  ];
}

function errorLines(error: string, { paint }: TreeStyle): string[] {
  return someLines(withoutStack(error).replace(/\n{2,}/g, '\n'), ERROR_LINES).map((line) =>
    paint('red', line),
  );
}

function logLines(log: ReportLog, { paint }: TreeStyle): string[] {
  const { message, context } = log;
  const level = levelText(log);
  const fields = fieldsText(context);
  const label = paint(COLOURS[log.level], level);
  const lines = someLines(message, LOG_LINES).map(
    (line, index) => `${index ? ' '.repeat(level.length) : label} ${line}`,
  );
  if (fields) lines.push(`${lines.pop()!} ${paint('dim', oneLine(fields))}`);
  return lines;
}
