import { relative, sep } from 'node:path';
import { performance } from 'node:perf_hooks';
import { messageOf } from '../base/errors';
import type { FileResult, TestFile } from './jestData';
import { JournalFolder } from './journals/JournalFolder';
import { replay, type Recording } from './journals/replay';
import type { FileReport } from './report';
import { reportFile } from './results/reportFile';

/** The test files that are running, and their journals. Trouble with a journal costs steps, never a verdict. */
export class FileRuns {
  /** Whether any test file has run the setup file. */
  sawJournal = false;
  private readonly running = new Map<TestFile, { startedAt: number; journal?: string }>();
  private readonly folder: JournalFolder | undefined;

  constructor(
    private readonly rootDir: string,
    private readonly warn: (message: string) => void,
  ) {
    try {
      this.folder = new JournalFolder();
    } catch (error) {
      this.warnOf(error);
    }
  }

  async start(test: TestFile): Promise<void> {
    const journal = await this.folder?.expect(test.path).catch((error: unknown) => this.warnOf(error));
    this.running.set(test, { startedAt: performance.now(), journal });
  }

  end(test: TestFile, result: FileResult): FileReport {
    const run = this.running.get(test);
    this.running.delete(test);
    const place = {
      file: relative(this.rootDir, test.path).replaceAll(sep, '/'),
      project: test.context.config.displayName?.name,
    };
    const durationMs = run ? Math.round(performance.now() - run.startedAt) : 0;
    return reportFile(place, result, this.recordingOf(test, run?.journal), durationMs);
  }

  unfinished(): TestFile[] {
    return [...this.running.keys()];
  }

  close(): void {
    this.folder?.remove();
  }

  private recordingOf(test: TestFile, journal: string | undefined): Recording {
    try {
      const events = journal === undefined ? undefined : this.folder?.take(test.path, journal);
      if (events) this.sawJournal = true;
      return replay(events ?? []);
    } catch (error) {
      this.warnOf(error);
      return replay([]);
    }
  }

  private warnOf(error: unknown): undefined {
    // The setup file is not to blame.
    this.sawJournal = true;
    this.warn(`the report will lack steps, which pass through a temporary folder: ${messageOf(error)}`);
  }
}
