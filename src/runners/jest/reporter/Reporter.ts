import { performance } from 'node:perf_hooks';
import { UsageError } from '../../../base/errors';
import { EventReader, type TakeEvents } from '../../../events/EventReader';
import type { Report, ReporterOptions } from '../../../reporters';
import { Run, say } from '../../../reporters/Run';
import type { GlobalConfig, JestFileResult, JestRunResult, ProjectContext, TestFile } from './jestData';
import { fileResultOf, runResultOf } from './results';
import { isEcho } from './watchEcho';

const JEST = {
  name: 'Jest',
  reporter: 'jest-wiretap/reporter',
  setup: "setupFilesAfterEnv: ['jest-wiretap/setup']",
};
const ECHO = 'a report inside the project started this run. List its path in watchPathIgnorePatterns.';
const EXITED = 'Jest exited while this file was running.';

/**
 * Prints the steps of failed tests, and writes HTML, JSON and JUnit reports.
 *
 * @example
 * reporters: ['default', ['jest-wiretap/reporter', { html: 'report.html' }]]
 */
export class Reporter {
  private readonly run: Run;
  private readonly running = new Map<TestFile, { startedAt: number; takeEvents: TakeEvents }>();
  /** Set while the run lasts. */
  private events: EventReader | undefined;
  private failure: Error | undefined;

  constructor(
    private readonly config: GlobalConfig,
    options?: ReporterOptions,
  ) {
    const showErrors = !config.reporters?.some(([name]) => name === 'default' || name === 'agent');
    this.run = new Run({ runner: JEST, rootDir: config.rootDir, options, showErrors });
  }

  /** Only Vitest calls this, and it would call nothing else: the run would pass and leave no report. */
  onInit(): never {
    throw new UsageError(
      "'jest-wiretap/reporter' is for Jest. Under Vitest, list 'jest-wiretap/vitest-reporter'.",
    );
  }

  onRunStart(): void {
    if (!this.run.isWanted) return;
    this.events = new EventReader(say);
    process.on('exit', this.onEarlyExit);
  }

  async onTestFileStart(test: TestFile): Promise<void> {
    const takeEvents = await this.events?.expect(test.path);
    if (takeEvents) this.running.set(test, { startedAt: performance.now(), takeEvents });
  }

  onTestFileResult(test: TestFile, result: JestFileResult): void {
    if (!this.events) return;
    const started = this.running.get(test);
    this.running.delete(test);
    this.run.addFile({
      path: test.path,
      project: test.context.config.displayName?.name,
      durationMs: started ? performance.now() - started.startedAt : 0,
      events: started?.takeEvents(),
      ...fileResultOf(result),
    });
  }

  /** With `--bail`, Jest can call this more than once. */
  onRunComplete(projects: Iterable<ProjectContext>, result: JestRunResult): void {
    const { events, config } = this;
    if (!events) return;
    this.events = undefined;
    process.off('exit', this.onEarlyExit);
    const holdsBack = (report: Report, paths: string[]): boolean => {
      const echo = Boolean(config.watch || config.watchAll) && isEcho(report, paths, [...projects]);
      if (echo) say(ECHO);
      return echo;
    };
    try {
      this.failure = this.run.finish(runResultOf(result), holdsBack);
    } finally {
      events.close();
    }
  }

  /** A report that could not be written fails the run. */
  getLastError(): Error | undefined {
    return this.failure;
  }

  /** A test that calls `process.exit` in band takes Jest with it. */
  private readonly onEarlyExit = (): void => {
    const exited = { testResults: [], testExecError: { message: EXITED } };
    for (const test of [...this.running.keys()]) this.onTestFileResult(test, exited);
    this.onRunComplete([], { wasInterrupted: true });
  };
}
