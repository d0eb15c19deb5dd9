import { relative, sep } from 'node:path';
import { performance } from 'node:perf_hooks';
import { messageOf } from '../base/errors';
import type { FileResult, TestFile } from './jestData';
import { EventFolder } from '../events/EventFolder';
import { replay, type Recording } from './replay/replay';
import type { FileReport } from './report';
import { reportFile } from './results/reportFile';

/** The test files that are running, and their event logs. Trouble with an event log costs steps, never a verdict. */
export class FileRuns {
  /** Whether any test file has run the setup file. */
  sawEventLog = false;
  private readonly running = new Map<TestFile, { startedAt: number; eventLog?: string }>();
  private readonly folder: EventFolder | undefined;

  constructor(
    private readonly rootDir: string,
    private readonly warn: (message: string) => void,
  ) {
    try {
      this.folder = new EventFolder();
    } catch (error) {
      this.warnOf(error);
    }
  }

  async start(test: TestFile): Promise<void> {
    const eventLog = await this.folder?.expect(test.path).catch((error: unknown) => this.warnOf(error));
    this.running.set(test, { startedAt: performance.now(), eventLog });
  }

  end(test: TestFile, result: FileResult): FileReport {
    const run = this.running.get(test);
    this.running.delete(test);
    const place = {
      file: relative(this.rootDir, test.path).replaceAll(sep, '/'),
      project: test.context.config.displayName?.name,
    };
    const durationMs = run ? Math.round(performance.now() - run.startedAt) : 0;
    return reportFile(place, result, this.recordingOf(test, run?.eventLog), durationMs);
  }

  unfinished(): TestFile[] {
    return [...this.running.keys()];
  }

  close(): void {
    this.folder?.remove();
  }

  private recordingOf(test: TestFile, eventLog: string | undefined): Recording {
    try {
      const events = eventLog === undefined ? undefined : this.folder?.take(test.path, eventLog);
      if (events) this.sawEventLog = true;
      return replay(events ?? []);
    } catch (error) {
      this.warnOf(error);
      return replay([]);
    }
  }

  private warnOf(error: unknown): undefined {
    // The setup file is not to blame.
    this.sawEventLog = true;
    this.warn(`the report will lack steps, which pass through a temporary folder: ${messageOf(error)}`);
  }
}
