import type { FileReport, Report } from '../report';
import { joinedWsdls } from './wsdlUse';

export type RunFacts = Pick<Report, 'runner' | 'startedAt' | 'durationMs' | 'errors'> &
  Required<Pick<Report, 'wsdls'>> & {
    interrupted: boolean;
  };

/** Files are sorted, so that a report does not depend on which worker or shard was quicker. */
export function reportRun(files: readonly FileReport[], { interrupted, wsdls, ...run }: RunFacts): Report {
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
    ...(wsdls.length > 0 && { wsdls: joinedWsdls(wsdls) }),
    files: sorted.map(({ file }) => file),
    tests,
  };
}
