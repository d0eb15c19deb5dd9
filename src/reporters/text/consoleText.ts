import type { FileReport, ReportTest } from '../report';
import { hasNews, MARKS, OUTSIDE_TESTS, placeText } from '../wording';
import type { Paint } from './paint';
import { oneLine, someLines } from './plainText';
import { attemptLines, COLOURS, treeLines } from './treeLines';

export interface ConsoleOptions {
  steps: 'failed' | 'all';
  /** For when the runner's own reporter is not there to print them. */
  showErrors: boolean;
  paint: Paint;
}

const KEEP = { failed: 25, all: Infinity };
const ERROR_LINES = 200;

/** What to print for one test file. It is empty when there is nothing that the runner does not say. */
export function consoleText(
  { file, tests }: FileReport,
  { steps, showErrors, paint }: ConsoleOptions,
): string {
  const style = { paint, keep: KEEP[steps] };
  const section = (heading: string, lines: string[]): string =>
    `  ${heading}\n${lines.map((line) => (line ? `      ${line}\n` : '\n')).join('')}`;

  function testSection({ kind, titles, status, attempts }: ReportTest): string[] {
    const last = attempts.at(-1);
    // When a worker dies, the runner says nothing of the tests in its file.
    const isUntold = showErrors || kind === 'recovered';
    const errors = isUntold ? (last?.errors ?? []).flatMap((error) => someLines(error, ERROR_LINES)) : [];
    if (errors.length === 0 && !attempts.some(hasNews)) return [];
    const outcome = status === 'failed' ? 'failed' : 'passed';
    const heading = `${paint(COLOURS[outcome], MARKS[outcome])} ${paint('bold', oneLine(titles.join(' › ')))}`;
    return [section(heading, [...attemptLines(attempts, style), ...errors])];
  }

  const sections = tests.filter(({ status }) => steps === 'all' || status === 'failed').flatMap(testSection);
  if (hasNews(file) && (steps === 'all' || tests.some(({ kind }) => kind === 'file'))) {
    sections.unshift(section(paint('bold', OUTSIDE_TESTS), treeLines(file, style)));
  }
  if (sections.length === 0) return '';
  return `${paint('bold', 'Steps')} of ${oneLine(placeText(file))}\n\n${sections.join('\n')}\n`;
}
