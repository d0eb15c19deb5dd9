import { messageOf } from '../base/errors';
import { fileState } from '../base/fileState';
import { JOURNAL_FOLDERS, journalName, ticketName, type JournalEvent } from '../base/journalEvents';

export interface Journal {
  write(event: JournalEvent): void;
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
  // Taken now, before a test can mock them.
  const { closeSync, openSync, readFileSync, writeSync } = require('node:fs') as typeof import('node:fs');
  const { delimiter, join } = require('node:path') as typeof import('node:path');
  const { stringify } = JSON;

  function open(folder: string): number[] {
    for (let start = 0; ; start++) {
      try {
        const ticket = readFileSync(join(folder, ticketName(testPath() ?? '')), 'utf8');
        return [openSync(join(folder, journalName(ticket, start)), 'wx', 0o600)];
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code === 'EEXIST') continue;
        // With no ticket, the variable is inherited from a Jest run whose test started this one.
        if (code !== 'ENOENT') warn(error);
        return [];
      }
    }
  }

  const files = folders.split(delimiter).flatMap(open);
  if (files.length === 0) return;
  state().journal = {
    write(event) {
      try {
        const line = `${stringify(event)}\n`;
        for (const file of files) writeSync(file, line);
      } catch (error) {
        state().journal = undefined;
        warn(error);
      }
    },
    close() {
      state().journal = undefined;
      for (const file of files) closeSync(file);
    },
  };
}

function warn(error: unknown): void {
  process.stderr.write(`jest-wiretap: the report will lack steps of this test file: ${messageOf(error)}\n`);
}
