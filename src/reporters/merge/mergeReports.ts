import type { FileReport, Report, ReportFile, ReportTest } from '../report';
import { reportRun } from '../results/reportRun';
import { placeText } from '../wording';

/** A test that several reports hold, and their positions in the list. */
export interface Repeat {
  test: ReportTest;
  reports: number[];
}

const WORST_FIRST = ['failed', 'passed', 'skipped'] as const;

/** Joins the reports of shards. Nothing is dropped: a test that appears twice is there twice. */
export function mergeReports(reports: readonly Report[]): Report {
  const byPlace = new Map<string, FileReport>();
  const entryAt = ({ file, project }: Pick<ReportFile, 'file' | 'project'>): FileReport => {
    const key = placeText({ file, project });
    const blank: ReportFile = { file, project, status: 'skipped', durationMs: 0, logs: [], steps: [] };
    return byPlace.get(key) ?? byPlace.set(key, { file: blank, tests: [] }).get(key)!;
  };
  for (const { files, tests } of reports) {
    for (const file of files) entryAt(file).file = joinedFiles(entryAt(file).file, file);
    for (const test of tests) entryAt(test).tests.push(test);
  }

  const startOf = ({ startedAt }: Report): number => Date.parse(startedAt);
  const first = reports.reduce((earliest, report) =>
    startOf(report) < startOf(earliest) ? report : earliest,
  );
  const endOf = (report: Report): number => startOf(report) - startOf(first) + report.durationMs;
  const merged = reportRun([...byPlace.values()], {
    runner: first.runner,
    startedAt: first.startedAt,
    durationMs: reports.reduce((end, report) => Math.max(end, endOf(report)), 0),
    errors: reports.flatMap(({ errors }) => errors),
    interrupted: reports.some(({ status }) => status === 'interrupted'),
    wsdls: reports.flatMap(({ wsdls = [] }) => wsdls),
  });
  // A later release may have added fields, and reasons for a run to fail.
  return {
    ...first,
    ...merged,
    ...(reports.some(({ status }) => status === 'failed') && { status: 'failed' }),
  };
}

function joinedFiles(earlier: ReportFile, later: ReportFile): ReportFile {
  return {
    ...later,
    status: WORST_FIRST.find((status) => status === earlier.status || status === later.status)!,
    durationMs: earlier.durationMs + later.durationMs,
    logs: earlier.logs.concat(later.logs),
    steps: earlier.steps.concat(later.steps),
  };
}

/** Within one report, tests may share a title. */
export function repeatsIn(reports: readonly Report[]): Repeat[] {
  const seen = new Map<string, Repeat>();
  reports.forEach(({ tests }, index) => {
    for (const test of tests) {
      const key = JSON.stringify([test.file, test.project, test.titles]);
      const repeat = seen.get(key) ?? seen.set(key, { test, reports: [] }).get(key)!;
      if (repeat.reports.at(-1) !== index) repeat.reports.push(index);
    }
  });
  return [...seen.values()].filter(({ reports }) => reports.length > 1);
}
