import { marksOf } from '../../differences/marks';
import type { ReportAttempt, ReportFile, ReportTest } from '../../report';
import { duration, OUTSIDE_TESTS } from '../../wording';
import { disclosure, element, mark, span, type Child } from './elements';
import { sourceView } from './source';
import { endOf, errorView, timelineView } from './timeline';

/** In the order in which they are listed. */
export const GROUPS = {
  failed: 'Failed',
  flaky: 'Flaky',
  passed: 'Passed',
  skipped: 'Skipped',
  todo: 'Todo',
  outside: OUTSIDE_TESTS,
} as const;

export type Group = keyof typeof GROUPS;

export interface Row {
  group: Group;
  test: ReportTest;
}

export function rowOfTest(test: ReportTest): Row {
  return { test, group: test.status === 'passed' && test.attempts.length > 1 ? 'flaky' : test.status };
}

/** What a file did outside its tests is listed as if it were one. */
export function rowOfFile({ file, project, steps, logs }: ReportFile): Row {
  const status = steps.some((step) => step.status === 'failed') ? 'failed' : 'passed';
  const durationMs = steps.reduce((sum, step) => sum + step.durationMs, 0);
  const attempts: ReportAttempt[] = [{ status, durationMs, errors: [], steps, logs }];
  const names = { title: OUTSIDE_TESTS, titles: [OUTSIDE_TESTS] };
  return { group: 'outside', test: { kind: 'file', file, project, ...names, status, attempts } };
}

export function rowView({ group, test }: Row, words: string[], open: boolean): HTMLElement {
  const { kind, status, titles, attempts } = test;
  const blocks = titles.slice(0, -1).map((title) => `${title} › `);
  const row = [
    mark(status),
    span('title', span('soft', ...blocks), titles.at(-1)),
    attempts.length > 1 && span('badge', `${attempts.length} attempts`),
    kind === 'recovered' && span('badge', 'recovered'),
    span(
      'time',
      attempts.length > 0 ? duration(attempts.reduce((sum, one) => sum + one.durationMs, 0)) : status,
    ),
  ];
  const hasContent =
    attempts.length > 1 || attempts.some((one) => one.steps[0] ?? one.logs[0] ?? one.errors[0]);
  const content = (): Child[] =>
    attempts.flatMap((attempt, index) => [
      attempts.length > 1 && element('h3', {}, `Attempt ${index + 1}`, span('soft', ` ${attempt.status}`)),
      ...attemptView(attempt, words),
    ]);
  return disclosure(`test ${group}`, row, hasContent && content, open);
}

function attemptView(attempt: ReportAttempt, words: string[]): Child[] {
  const spanMs = Math.max(attempt.durationMs, endOf(attempt));
  return [
    ...attempt.errors.flatMap((error, index) => [
      errorView(error),
      ...(attempt.sources ?? []).filter((source) => source.error === index).map(sourceView),
    ]),
    timelineView(attempt, { spanMs, words, shownErrors: attempt.errors, marks: marksOf(attempt) }),
  ];
}
