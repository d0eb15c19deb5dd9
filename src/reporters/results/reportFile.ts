// Joins Jest's results, which decide every verdict, with what the event log recorded.
import { stripColours } from '../../base/colourCodes';
import type { Masker } from '../../masking';
import type { CaseResult, FileResult, JestError } from '../jestData';
import { maskedError } from '../replay/masked';
import type { RecordedTest, Recording } from '../replay/replay';
import type { FileReport, ReportAttempt, ReportFile, ReportTest, TestStatus } from '../report';

type Place = Pick<ReportFile, 'file' | 'project'>;

/** Jest's words. */
const FILE_FAILURE = 'Test suite failed to run';
const DIED = 'The process ended while this test was running.';

export function reportFile(
  place: Place,
  result: FileResult,
  recording: Recording,
  durationMs: number,
): FileReport {
  const tests =
    result.testResults.length > 0 ? judged(place, result, recording) : recovered(place, recording);
  if (result.testExecError) {
    const errors = [maskedError(fileError(result), recording.masker)];
    const entry = entryOf('file', place, [FILE_FAILURE], recording.masker);
    tests.push({ ...entry, status: 'failed', attempts: [bareAttempt('failed', errors)] });
  }
  const status = (['failed', 'passed'] as const).find((one) => tests.some((test) => test.status === one));
  return { file: { ...place, status: status ?? 'skipped', durationMs, ...recording.outside }, tests };
}

export function textOfError({ message = '', stack }: JestError): string {
  return stack?.includes(message) ? stack : [message, stack].filter(Boolean).join('\n');
}

function judged(place: Place, { testResults }: FileResult, recording: Recording): ReportTest[] {
  const recordOf = pairing(recording, testResults.length);
  return testResults.map((result, index) => {
    const titles = [...result.ancestorTitles, result.title];
    const status = statusOf(result);
    const ran = status === 'passed' || status === 'failed';
    const record = ran ? recordOf(index, titles) : undefined;
    const masker = record?.masker ?? recording.masker;
    const attempts = ran ? (record?.attempts ?? unrecordedAttempts(result, masker)) : [];
    const last = attempts.at(-1);
    if (ran && last) {
      // Jest can still fail a test after its end, for an error that it left behind.
      last.status = status;
      last.errors = result.failureMessages.map((message) => maskedError(message, masker));
    }
    return { ...entryOf('test', place, titles, masker), status, attempts };
  });
}

/** Titles can repeat, so they decide only when the event log breaks off before it gives the order. */
function pairing(
  { tests, order }: Recording,
  count: number,
): (index: number, titles: string[]) => RecordedTest | undefined {
  if (order?.length === count) return (index) => tests.get(order[index] ?? -1);
  const byTitles = new Map<string, RecordedTest[]>();
  for (const test of tests.values()) {
    const key = JSON.stringify(test.titles);
    byTitles.set(key, [...(byTitles.get(key) ?? []), test]);
  }
  return (_, titles) => byTitles.get(JSON.stringify(titles))?.shift();
}

function statusOf({ status }: CaseResult): TestStatus {
  return status === 'passed' || status === 'failed' || status === 'todo' ? status : 'skipped';
}

function unrecordedAttempts(result: CaseResult, masker: Masker): ReportAttempt[] {
  const { invocations = 1, retryReasons = [], duration } = result;
  const retries = Math.max(0, invocations - 1);
  const errorsOf = (retry: number): string[] =>
    retryReasons.length === retries ? [maskedError(retryReasons[retry]!, masker)] : [];
  const earlier = Array.from({ length: retries }, (_, retry) => bareAttempt('failed', errorsOf(retry)));
  return [...earlier, { ...bareAttempt('passed', []), durationMs: duration ?? 0 }];
}

function recovered(place: Place, recording: Recording): ReportTest[] {
  return Array.from(recording.tests.values(), ({ titles, attempts, masker }) => {
    for (const attempt of attempts) if (attempt.status === 'interrupted') attempt.errors = [DIED];
    const status = attempts.at(-1)!.status === 'passed' ? 'passed' : 'failed';
    return { ...entryOf('recovered', place, titles, masker), status, attempts };
  });
}

function entryOf(
  kind: ReportTest['kind'],
  place: Place,
  names: string[],
  masker: Masker,
): Omit<ReportTest, 'status' | 'attempts'> {
  const titles = names.map((name) => masker.prose(name));
  return { kind, ...place, title: titles.join(' '), titles };
}

function bareAttempt(status: ReportAttempt['status'], errors: string[]): ReportAttempt {
  return { status, durationMs: 0, errors, logs: [], steps: [] };
}

/** Jest's formatted message shows the failing line, but after a run it repeats every test's failure too. */
function fileError({ testResults, testExecError, failureMessage }: FileResult): string {
  if (testResults.length > 0 || !failureMessage) return textOfError(testExecError!);
  return stripColours(failureMessage)
    .replace(new RegExp(`^\\s*● ${FILE_FAILURE}\\n+`), '')
    .replace(/^ {4}/gm, '');
}
