import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { JOURNAL_FOLDERS, ticketName, type JournalEvent } from '../../base/journalEvents';
import { Inbox, readIfThere } from './Inbox';
import { removeAfterExit } from './removeAfterExit';

const POLL_MS = 5;

/** The private folder in which the workers of one Jest run write their journals. */
export class JournalFolder {
  private readonly path = mkdtempSync(join(tmpdir(), 'jest-wiretap-'));
  private readonly callOffRemoval = removeAfterExit(this.path);
  private readonly inboxes = new Map<string, Inbox>();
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
    if (!existsSync(this.path)) return journal;
    writeFileSync(ticket, journal);
    this.inboxes.set(journal, new Inbox(join(this.path, journal)));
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
    const inbox = this.inboxes.get(journal);
    this.inboxes.delete(journal);
    return inbox?.take();
  }

  remove(): void {
    for (const inbox of this.inboxes.values()) inbox.close();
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
