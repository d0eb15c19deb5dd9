import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { JOURNAL_FOLDERS, ticketName, type JournalEvent } from '../../base/journalEvents';
import { removeAfterExit } from './removeAfterExit';

const POLL_MS = 5;

/** The private folder in which the workers of one Jest run write their journals. */
export class JournalFolder {
  private readonly path = mkdtempSync(join(tmpdir(), 'jest-wiretap-'));
  private readonly callOffRemoval = removeAfterExit(this.path);
  private issued = 0;

  constructor() {
    announce([...announced(), this.path]);
  }

  /** Leaves the ticket for a test file that is about to run, and gives the name of its journal. */
  async expect(testPath: string): Promise<string> {
    const journal = `${++this.issued}.jsonl`;
    const ticket = join(this.path, ticketName(testPath));
    // Several projects can run the same file at once, and a worker does not know which project it serves.
    while (existsSync(ticket)) await setTimeout(POLL_MS);
    if (existsSync(this.path)) writeFileSync(ticket, journal);
    return journal;
  }

  /** Reads a journal and removes it. It is `undefined` when the setup file did not run. */
  take(testPath: string, journal: string): JournalEvent[] | undefined {
    for (const name of readdirSync(this.path)) {
      const ticketOrClaim = join(this.path, name);
      if (name.startsWith(ticketName(testPath)) && readIfThere(ticketOrClaim)?.toString() === journal) {
        rmSync(ticketOrClaim, { force: true });
      }
    }
    const bytes = readIfThere(join(this.path, journal));
    rmSync(join(this.path, journal), { force: true });
    return bytes && parseLines(bytes);
  }

  remove(): void {
    announce(announced().filter((folder) => folder !== this.path));
    rmSync(this.path, { recursive: true, force: true, maxRetries: 5 });
    this.callOffRemoval();
  }
}

function announced(): string[] {
  return process.env[JOURNAL_FOLDERS]?.split(delimiter) ?? [];
}

function announce(folders: string[]): void {
  if (folders.length > 0) process.env[JOURNAL_FOLDERS] = folders.join(delimiter);
  else delete process.env[JOURNAL_FOLDERS];
}

function readIfThere(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

/** Line by line, because a journal can be longer than any string. A line that a killed worker tore has no end. */
function parseLines(bytes: Buffer): JournalEvent[] {
  const events: JournalEvent[] = [];
  for (let start = 0, end; (end = bytes.indexOf(0x0a, start)) >= 0; start = end + 1) {
    events.push(JSON.parse(bytes.toString('utf8', start, end)) as JournalEvent);
  }
  return events;
}
