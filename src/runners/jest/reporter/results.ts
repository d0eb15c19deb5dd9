// Turns Jest's results into plain ones.
import { stripColours } from '../../../base/colourCodes';
import { errorText } from '../../../base/errorText';
import type { FileResult, RunResult, TestResult } from '../../../reporters/results/results';
import type { JestFileResult, JestRunResult, JestTestResult } from './jestData';

const OBSOLETE_SNAPSHOTS = 'Jest failed the run over its snapshots. See its summary.';

export function fileResultOf(result: JestFileResult): Pick<FileResult, 'tests' | 'error'> {
  return { tests: result.testResults.map(testResultOf), error: result.testExecError && fileError(result) };
}

export function runResultOf(result: JestRunResult): RunResult {
  const errors = result.runExecError ? [errorText(result.runExecError)] : [];
  if (result.snapshot?.failure && !result.numFailedTestSuites) errors.push(OBSOLETE_SNAPSHOTS);
  return { interrupted: result.wasInterrupted, errors };
}

function testResultOf(result: JestTestResult): TestResult {
  const { status, invocations = 1, retryReasons = [] } = result;
  const retries = Math.max(0, invocations - 1);
  return {
    titles: [...result.ancestorTitles, result.title],
    status: status === 'passed' || status === 'failed' || status === 'todo' ? status : 'skipped',
    durationMs: result.duration ?? 0,
    errors: result.failureMessages,
    // Jest lists the errors of all retries together, so they can be told apart only when each had one.
    earlierErrors: Array.from({ length: retries }, (_, retry) =>
      retryReasons.length === retries ? [retryReasons[retry]!] : [],
    ),
  };
}

/** Jest's formatted message shows the failing line, but after a run it repeats every test's failure too. */
function fileError({ testResults, testExecError, failureMessage }: JestFileResult): string {
  if (testResults.length > 0 || !failureMessage) return errorText(testExecError);
  return stripColours(failureMessage)
    .replace(/^\s*● Test suite failed to run\n+/, '')
    .replace(/^ {4}/gm, '');
}
