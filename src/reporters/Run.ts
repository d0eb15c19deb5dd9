import { performance } from 'node:perf_hooks';
import { readOptions, type ReporterOptions, type Settings } from './options';
import { writeOutputs } from './outputs';
import { maskedError } from './replay/masked';
import { replay } from './replay/replay';
import type { FileReport, Report, ReportWsdl } from './report';
import { reportFile } from './results/reportFile';
import { reportRun } from './results/reportRun';
import type { FileResult, RunResult } from './results/results';
import { wsdlsOf } from './results/wsdlUse';
import { consoleText } from './text/consoleText';
import { paintFor } from './text/paint';

export interface RunSettings {
  /** For messages: the runner's name, its reporter's entry, and the line that its configuration needs. */
  runner: { name: string; reporter: string; setup: string };
  rootDir: string;
  options: ReporterOptions | undefined;
  /** Whether no other reporter prints the failures. */
  showErrors: boolean;
}

/** Makes every output of one run, from the plain results and events that a runner's adapter gives it. */
export class Run {
  private readonly settings: Settings;
  private readonly files: FileReport[] = [];
  private readonly startedAt = { date: new Date(), ms: performance.now() };
  private readonly wsdls: ReportWsdl[] = [];
  private anyTestRan = false;
  private anySetupRan = false;

  constructor(private readonly given: RunSettings) {
    this.settings = readOptions(given.runner.reporter, given.options, given.rootDir);
  }

  /** Whether the options ask for any output. */
  get isWanted(): boolean {
    return this.settings.steps !== 'none' || this.settings.outputs.length > 0;
  }

  addFile(result: FileResult): void {
    const { steps, outputs } = this.settings;
    const { rootDir, showErrors } = this.given;
    const file = reportFile(result, rootDir);
    this.anyTestRan ||= result.tests.length > 0;
    this.anySetupRan ||= result.events !== undefined;
    if (outputs.length > 0) {
      this.files.push(file);
      this.wsdls.push(...wsdlsOf(result.events ?? [], rootDir));
    }
    if (steps === 'none') return;
    const text = consoleText(file, { steps, showErrors, paint: paintFor(process) });
    if (text) process.stderr.write(text);
  }

  /** Writes the reports, unless `holdsBack` objects. One that cannot be written gives an error, to fail the run. */
  finish(result: RunResult, holdsBack?: (report: Report, paths: string[]) => boolean): Error | undefined {
    const { name, setup } = this.given.runner;
    const { outputs } = this.settings;
    if (this.anyTestRan && !this.anySetupRan) {
      say(`no steps or requests were recorded. Add ${setup} to your ${name} configuration.`);
    }
    if (outputs.length === 0) return undefined;
    const report = reportRun(this.files, {
      runner: name,
      startedAt: this.startedAt.date.toISOString(),
      durationMs: Math.round(performance.now() - this.startedAt.ms),
      errors: (result.errors ?? []).map((error) => maskedError(error, replay([]).masker)),
      interrupted: result.interrupted ?? false,
      wsdls: this.wsdls,
    });
    const paths = outputs.map(({ path }) => path);
    if (holdsBack?.(report, paths)) return undefined;
    const problems = writeOutputs(report, outputs);
    problems.forEach(say);
    return problems.length > 0 ? new Error(problems.join('\n')) : undefined;
  }
}

export function say(message: string): void {
  process.stderr.write(`jest-wiretap: ${message}\n`);
}
