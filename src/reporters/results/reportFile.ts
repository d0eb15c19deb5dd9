// Joins the runner's results, which decide every verdict, with what the event log recorded.
import type { Masker } from '../../masking';
import { maskedError } from '../replay/masked';
import { replay, type RecordedTest, type Recording } from '../replay/replay';
import type { FileReport, ReportAttempt, ReportFile, ReportTest } from '../report';
import { pathFrom } from './pathFrom';
import type { FileResult, TestResult } from './results';
import { addSources } from './sources';

type Place = Pick<ReportFile, 'file' | 'project'>;

const FILE_FAILURE = 'Test suite failed to run';
const DIED = 'The process ended while this test was running.';

export function reportFile(result: FileResult, rootDir: string): FileReport {
  const place = { file: pathFrom(rootDir, result.path), project: result.project };
  const recording = replay(result.events ?? []);
  const tests =
    result.tests.length > 0 ? judged(place, result.tests, recording, rootDir) : recovered(place, recording);
  if (result.error !== undefined) {
    const attempt = bareAttempt('failed', [maskedError(result.error, recording.masker)]);
    // For a file that does not load, the runner's own message has the lines.
    if (result.tests.length > 0) addSources(attempt, rootDir, recording.masker);
    const entry = entryOf('file', place, [FILE_FAILURE], recording.masker);
    tests.push({ ...entry, status: 'failed', attempts: [attempt] });
  }
  const status = (['failed', 'passed'] as const).find((one) => tests.some((test) => test.status === one));
  const durationMs = Math.round(result.durationMs);
  return { file: { ...place, status: status ?? 'skipped', durationMs, ...recording.outside }, tests };
}

function judged(place: Place, results: TestResult[], recording: Recording, rootDir: string): ReportTest[] {
  const recordOf = pairing(recording, results.length);
  return results.map((result, index) => {
    const { titles, status } = result;
    const ran = status === 'passed' || status === 'failed';
    const record = ran ? recordOf(index, titles) : undefined;
    const masker = record?.masker ?? recording.masker;
    const attempts = ran ? (record?.attempts ?? unrecordedAttempts(result, masker)) : [];
    const last = attempts.at(-1);
    if (ran && last) {
      // A runner can still fail a test after its end, for an error that it left behind.
      last.status = status;
      last.errors = result.errors.map((error) => maskedError(error, masker));
    }
    for (const attempt of attempts) addSources(attempt, rootDir, masker);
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

function unrecordedAttempts({ earlierErrors = [], durationMs }: TestResult, masker: Masker): ReportAttempt[] {
  const masked = (errors: string[]): string[] => errors.map((error) => maskedError(error, masker));
  const earlier = earlierErrors.map((errors) => bareAttempt('failed', masked(errors)));
  return [...earlier, { ...bareAttempt('passed', []), durationMs }];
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
