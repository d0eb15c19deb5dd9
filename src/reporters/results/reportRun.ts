import type { FileReport, Report } from '../report';

export type RunFacts = Pick<Report, 'runner' | 'startedAt' | 'durationMs' | 'errors'> & {
  interrupted: boolean;
};

/** Files are sorted, so that a report does not depend on which worker or shard was quicker. */
export function reportRun(files: readonly FileReport[], { interrupted, ...run }: RunFacts): Report {
  const keyOf = ({ file }: FileReport): string => `${file.file}\0${file.project ?? ''}`;
  const sorted = files.toSorted((a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b)));
  const tests = sorted.flatMap((file) => file.tests);
  const summary = { passed: 0, failed: 0, skipped: 0, todo: 0 };
  for (const { kind, status } of tests) if (kind === 'test') summary[status]++;
  const failed = run.errors.length > 0 || tests.some(({ status }) => status === 'failed');
  return {
    version: 1,
    status: failed ? 'failed' : interrupted ? 'interrupted' : 'passed',
    ...run,
    summary,
    files: sorted.map(({ file }) => file),
    tests,
  };
}
