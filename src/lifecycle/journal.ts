import { fileState } from '../base/fileState';
import { JOURNAL_FOLDERS, type JournalEvent } from '../base/journalEvents';

export interface Journal {
  write(event: JournalEvent): void;
  /** Makes writing quicker. Not from the start, because nothing tells us when a test file fails to load. */
  keepOpen(): void;
  close(): void;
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
  const { journalIn } = require('./journalWriter.chunk.js') as typeof import('./journalWriter.chunk');
  state().journal = journalIn(folders, testPath() ?? '', () => (state().journal = undefined));
}
