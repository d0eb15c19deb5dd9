import { messageOf } from '../base/errors';
import { fileState } from '../base/fileState';
import { claimName, JOURNAL_FOLDERS, ticketName, type JournalEvent } from '../base/journalEvents';

export interface Journal {
  write(event: JournalEvent): void;
  /** Makes writing quicker. Not from the start, because nothing tells us when a test file fails to load. */
  keepOpen(): void;
  close(): void;
}

interface JournalFile {
  claim: string;
  path: string;
  descriptor?: number;
}

const state = fileState<{ journal?: Journal }>('journal', () => ({}));

/** `undefined` when no reporter listens, so `journal()?.write(...)` does not even build its event. */
export function journal(): Journal | undefined {
  return state().journal;
}

/** Opens this file's journal for each reporter that expects it. */
export function openJournal(testPath: () => string | undefined): void {
  const folders = process.env[JOURNAL_FOLDERS];
  if (!folders) return;
  const { delimiter } = require('node:path') as typeof import('node:path');
  // Taken now, before a test can mock them.
  const { appendFileSync, closeSync, openSync, unlinkSync, writeSync } =
    require('node:fs') as typeof import('node:fs');
  const { stringify } = JSON;

  const files = folders.split(delimiter).flatMap((folder) => claimJournal(folder, testPath() ?? ''));
  if (files.length === 0) return;

  /** A full disk costs the report its steps, but fails no test. */
  function forEachFile(act: (file: JournalFile) => unknown): void {
    try {
      files.forEach(act);
    } catch (error) {
      state().journal = undefined;
      warn(error);
    }
  }

  state().journal = {
    write(event) {
      const line = `${stringify(event)}\n`;
      forEachFile(({ path, descriptor }) =>
        descriptor === undefined ? appendFileSync(path, line) : writeSync(descriptor, line),
      );
    },
    keepOpen: () => forEachFile((file) => (file.descriptor = openSync(file.path, 'a'))),
    close() {
      state().journal = undefined;
      forEachFile(({ claim, descriptor }) => {
        if (descriptor !== undefined) closeSync(descriptor);
        unlinkSync(claim);
      });
    },
  };
}

function claimJournal(folder: string, testPath: string): JournalFile[] {
  const { existsSync, readFileSync, renameSync, writeFileSync } =
    require('node:fs') as typeof import('node:fs');
  const { join } = require('node:path') as typeof import('node:path');
  try {
    const claim = join(folder, claimName(testPath, process.env.JEST_WORKER_ID ?? ''));
    if (!existsSync(claim)) renameSync(join(folder, ticketName(testPath)), claim);
    const path = join(folder, readFileSync(claim, 'utf8'));
    writeFileSync(path, '');
    return [{ claim, path }];
  } catch (error) {
    warn(error);
    return [];
  }
}

function warn(error: unknown): void {
  // Nobody is waiting: the run has been stopped, or the variable comes from a run whose test started this one.
  if ((error as NodeJS.ErrnoException).code === 'ENOENT') return;
  process.stderr.write(`jest-wiretap: the report will lack steps of this test file: ${messageOf(error)}\n`);
}
