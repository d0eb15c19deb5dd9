import { stripColours } from '../../base/colourCodes';
import { UsageError } from '../../base/errors';
import { errorText } from '../../base/errorText';
import type { TestEvent } from '../../events/format';
import { maskSecrets } from '../../masking';
import type { ReporterOptions } from '../../reporters';
import type { TestResult } from '../../reporters/results/results';
import { Run, say } from '../../reporters/Run';
import type { TaskError } from './api';
import { REPORTER_LISTENS, type HandOver } from './handOver';

// What Vitest gives a reporter, as far as we read it.
interface Host {
  config: { root: string; reporters: readonly unknown[] };
  provide(key: never, value: never): void;
}
interface Block {
  type: string;
  name?: string;
  parent?: Block;
}
interface TestCase extends Block {
  id: string;
  options: { mode: string };
  result(): { state: string; errors?: readonly TaskError[] };
  diagnostic(): { duration: number } | undefined;
}
interface TestModule {
  moduleId: string;
  project: { name: string };
  children: { allTests(): Iterable<TestCase>; allSuites(): Iterable<{ errors(): TaskError[] }> };
  errors(): TaskError[];
  meta(): object;
  diagnostic(): { duration: number };
}

const VITEST = {
  name: 'Vitest',
  reporter: 'jest-wiretap/vitest-reporter',
  setup: "setupFiles: ['jest-wiretap/vitest']",
};
/** Those of Vitest's reporters that print failures. */
const PRINTING = ['default', 'verbose', 'dot', 'basic', 'tree', 'agent', 'minimal'];

/**
 * Prints the steps of failed tests, and writes HTML, JSON and JUnit reports.
 *
 * @example
 * reporters: ['default', ['jest-wiretap/vitest-reporter', { html: 'report.html' }]]
 */
export class Reporter {
  private newRun!: () => Run;
  private run!: Run;
  private showErrors = false;
  private readonly reported = new Set<TestModule>();

  constructor(private readonly options?: ReporterOptions) {}

  onInit(vitest: Host): void {
    const showErrors = !vitest.config.reporters.some((each) => PRINTING.includes([each].flat()[0] as string));
    this.showErrors = showErrors;
    const settings = { runner: VITEST, rootDir: vitest.config.root, options: this.options, showErrors };
    this.newRun = () => new Run(settings);
    if (this.newRun().isWanted) vitest.provide(REPORTER_LISTENS as never, true as never);
  }

  /** Only Jest calls this, and it would call nothing else: the run would pass and leave no report. */
  onRunStart(): never {
    throw new UsageError(
      "'jest-wiretap/vitest-reporter' is for Vitest. Under Jest, list 'jest-wiretap/reporter'.",
    );
  }

  onTestRunStart(): void {
    this.run = this.newRun();
    this.reported.clear();
  }

  onTestModuleEnd(file: TestModule): void {
    if (!this.run.isWanted || this.reported.has(file)) return;
    this.reported.add(file);
    const meta: HandOver = file.meta();
    const { events, earlierErrors } = meta.wiretap ?? {};
    delete meta.wiretap;
    const errors = [file, ...file.children.allSuites()].flatMap((block) => block.errors());
    this.run.addFile({
      path: file.moduleId,
      project: file.project.name || undefined,
      durationMs: file.diagnostic().duration,
      tests: Array.from(file.children.allTests(), (test) => resultOf(test, earlierErrors?.[test.id])),
      error: errors.length > 0 ? errors.map(textOf).join('\n\n') : undefined,
      events: events?.map((line) => JSON.parse(line) as TestEvent),
    });
  }

  onTestRunEnd(files: readonly TestModule[], unhandled: readonly TaskError[], reason: string): void {
    if (!this.run.isWanted) return;
    // A file whose worker died has had no end.
    for (const file of files) this.onTestModuleEnd(file);
    const errors = unhandled.map(textOf);
    if (this.showErrors)
      for (const error of errors) say(`an unhandled error fails the run.\n${maskSecrets(error)}`);
    const failure = this.run.finish({ interrupted: reason === 'interrupted', errors });
    if (failure) process.exitCode = 1;
  }
}

function resultOf(test: TestCase, earlierErrors = 0): TestResult {
  const { state, errors = [] } = test.result();
  const notRun = test.options.mode === 'todo' ? 'todo' : 'skipped';
  // With `repeats`, the attempt that failed need not be the last.
  const own = errors.length > earlierErrors ? errors.slice(earlierErrors) : errors;
  return {
    titles: titlesOf(test),
    status: state === 'passed' || state === 'failed' ? state : notRun,
    durationMs: test.diagnostic()?.duration ?? 0,
    errors: state === 'failed' ? own.map(textOf) : [],
  };
}

function titlesOf({ type, name = '', parent }: Block): string[] {
  return type === 'module' || !parent ? [] : [...titlesOf(parent), name];
}

/** Vitest keeps the diff apart from the message, which it cuts short. */
function textOf(error: TaskError): string {
  const text = errorText(error);
  if (!error.diff) return text;
  const stackStart = text.search(/\n +at |$/);
  return `${text.slice(0, stackStart)}\n\n${stripColours(error.diff)}${text.slice(stackStart)}`;
}
