import type { RunResult } from '../jestData';
import { maskedError } from '../replay/masked';
import { replay } from '../replay/replay';
import type { FileReport, Report } from '../report';
import { textOfError } from './reportFile';

const OBSOLETE_SNAPSHOTS = 'Jest failed the run over its snapshots. See its summary.';

/** Files are sorted, so that a report does not depend on which worker was quicker. */
export function reportRun(
  files: readonly FileReport[],
  run: RunResult,
  startedAt: Date,
  durationMs: number,
): Report {
  const keyOf = ({ file }: FileReport): string => `${file.file}\0${file.project ?? ''}`;
  const sorted = files.toSorted((a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b)));
  const tests = sorted.flatMap((file) => file.tests);
  const summary = { passed: 0, failed: 0, skipped: 0, todo: 0 };
  for (const { kind, status } of tests) if (kind === 'test') summary[status]++;

  const anyTestFailed = tests.some(({ status }) => status === 'failed');
  const errors = run.runExecError ? [maskedError(textOfError(run.runExecError), replay([]).masker)] : [];
  if (run.snapshot?.failure && !anyTestFailed) errors.push(OBSOLETE_SNAPSHOTS);
  return {
    version: 1,
    status: anyTestFailed || errors.length > 0 ? 'failed' : run.wasInterrupted ? 'interrupted' : 'passed',
    startedAt: startedAt.toISOString(),
    durationMs,
    summary,
    errors,
    files: sorted.map(({ file }) => file),
    tests,
  };
}
