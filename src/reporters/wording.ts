// How the console, JUnit and the HTML page all put the report's data into words. It also runs in the browser.
import type { JsonObject } from '../base/toJson';
import { plural } from '../base/text';
import type { Body, Report, ReportFile, ReportLog, ReportStep, Timeline } from './report';

export const MARKS = {
  passed: '✓',
  failed: '✕',
  interrupted: '!',
  pending: '○',
  skipped: '○',
  todo: '✎',
} as const;

export const OUTSIDE_TESTS = 'Outside tests';

export function duration(ms: number): string {
  if (ms < 1) return '<1 ms';
  if (ms < 999.5) return `${Math.round(ms)} ms`;
  if (ms < 59_950) return `${(ms / 1000).toFixed(1)} s`;
  const seconds = Math.round(ms / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

/** `(user: ada, items: [1,2])`, or nothing. */
export function fieldsText(fields: JsonObject): string {
  const pairs = Object.entries(fields).map(
    ([name, value]) => `${name}: ${typeof value === 'string' && value ? value : JSON.stringify(value)}`,
  );
  return pairs.length > 0 ? `(${pairs.join(', ')})` : '';
}

export function placeText({ file, project }: Pick<ReportFile, 'file' | 'project'>): string {
  return project ? `[${project}] ${file}` : file;
}

export function levelText({ level, console }: ReportLog): string {
  return console ? `console${level === 'info' ? '' : `.${level}`}` : level;
}

export function sizeText({ size, encoding }: Body & { encoding?: string }): string {
  return plural(size, encoding === 'base64' ? 'byte' : 'character');
}

export function cutMark(body: Body & { encoding?: string }): string {
  return `… cut here: the whole has ${sizeText(body)}`;
}

export function headline({ status, summary, tests }: Report): string {
  const ran = summary.passed + summary.failed;
  const broken = tests.filter(({ kind }) => kind === 'file').length;
  const failures = [
    summary.failed > 0 && `${summary.failed} of ${plural(ran, 'test')} failed`,
    broken > 0 && `${plural(broken, 'file')} failed to run`,
  ].filter(Boolean);
  if (failures.length > 0) return failures.join(', and ');
  if (status !== 'passed') return status === 'failed' ? 'The run failed' : 'The run was interrupted';
  return ran > 0 ? `${plural(ran, 'test')} passed` : 'No tests ran';
}

export function isStep(item: ReportStep | ReportLog): item is ReportStep {
  return 'kind' in item;
}

/** A hook that passed with nothing inside is no news. */
export function isNews(step: ReportStep): boolean {
  return step.kind !== 'hook' || step.status !== 'passed' || step.steps.length + step.logs.length > 0;
}

export function hasNews({ steps, logs }: Timeline): boolean {
  return logs.length > 0 || steps.some(isNews);
}

export function inOrder(steps: ReportStep[], logs: ReportLog[]): (ReportStep | ReportLog)[] {
  if (logs.length === 0) return steps;
  const timeOf = (item: ReportStep | ReportLog): number => (isStep(item) ? item.startMs : item.atMs);
  return [...steps, ...logs].sort((a, b) => timeOf(a) - timeOf(b));
}

/** An error passes through every enclosing step, and is shown at the one where it began. */
export function ownError({ error, steps }: ReportStep): string | undefined {
  return steps.some((inner) => inner.error === error) ? undefined : error;
}

export function withoutStack(error: string): string {
  return error.replace(/\n +at .*/g, '');
}
