import { performance } from 'node:perf_hooks';
import { FileRuns } from './FileRuns';
import type { FileResult, GlobalConfig, ProjectContext, RunResult, TestFile } from './jestData';
import { readOptions, type ReporterOptions, type Settings } from './options';
import { writeOutputs } from './outputs';
import { isEcho } from './outputs/watchEcho';
import type { FileReport } from './report';
import { reportRun } from './results/reportRun';
import { consoleText } from './text/consoleText';
import { paintFor } from './text/paint';

const NO_SETUP =
  "no steps or requests were recorded. Add setupFilesAfterEnv: ['jest-wiretap/setup'] to your Jest configuration.";
const ECHO = 'a report inside the project started this run. List its path in watchPathIgnorePatterns.';
const EXITED = 'Jest exited while this file was running.';

/**
 * Prints the steps of failed tests, and writes HTML, JSON and JUnit reports.
 *
 * @example
 * reporters: ['default', ['jest-wiretap/reporter', { html: 'report.html' }]]
 */
export class Reporter {
  private readonly settings: Settings;
  private readonly files: FileReport[] = [];
  private readonly startedAt = { date: new Date(), ms: performance.now() };
  /** Set while the run lasts. */
  private runs: FileRuns | undefined;
  private anyTestRan = false;
  private failure: Error | undefined;

  constructor(
    private readonly config: GlobalConfig,
    options?: ReporterOptions,
  ) {
    this.settings = readOptions(options, config.rootDir);
  }

  onRunStart(): void {
    if (this.settings.steps === 'none' && this.settings.outputs.length === 0) return;
    this.runs = new FileRuns(this.config.rootDir, say);
    process.on('exit', this.onEarlyExit);
  }

  async onTestFileStart(test: TestFile): Promise<void> {
    await this.runs?.start(test);
  }

  onTestFileResult(test: TestFile, result: FileResult): void {
    if (!this.runs) return;
    const { steps, outputs } = this.settings;
    const file = this.runs.end(test, result);
    this.anyTestRan ||= result.testResults.length > 0;
    if (outputs.length > 0) this.files.push(file);
    if (steps === 'none') return;
    const showErrors = !this.config.reporters?.some(([name]) => name === 'default' || name === 'agent');
    const text = consoleText(file, { steps, showErrors, paint: paintFor(process) });
    if (text) process.stderr.write(text);
  }

  /** With `--bail`, Jest can call this more than once. */
  onRunComplete(projects: Iterable<ProjectContext>, result: RunResult): void {
    const { runs } = this;
    if (!runs) return;
    this.runs = undefined;
    process.off('exit', this.onEarlyExit);
    try {
      if (this.anyTestRan && !runs.sawEventLog) say(NO_SETUP);
      if (this.settings.outputs.length > 0) this.writeReports([...projects], result);
    } finally {
      runs.close();
    }
  }

  /** A report that could not be written fails the run. */
  getLastError(): Error | undefined {
    return this.failure;
  }

  private writeReports(projects: ProjectContext[], result: RunResult): void {
    const { outputs } = this.settings;
    const { date, ms } = this.startedAt;
    const report = reportRun(this.files, result, date, Math.round(performance.now() - ms));
    const paths = outputs.map(({ path }) => path);
    if ((this.config.watch || this.config.watchAll) && isEcho(report, paths, projects)) return say(ECHO);
    const problems = writeOutputs(report, outputs);
    problems.forEach(say);
    if (problems.length > 0) this.failure = new Error(problems.join('\n'));
  }

  /** A test that calls `process.exit` in band takes Jest with it. */
  private readonly onEarlyExit = (): void => {
    const exited = { testResults: [], testExecError: { message: EXITED } };
    for (const test of this.runs?.unfinished() ?? []) this.onTestFileResult(test, exited);
    this.onRunComplete([], { wasInterrupted: true });
  };
}

function say(message: string): void {
  process.stderr.write(`jest-wiretap: ${message}\n`);
}
