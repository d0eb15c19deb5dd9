import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { EVENT_FOLDERS, ticketName, type TestEvent } from './format';
import { Inbox, readIfThere } from './Inbox';
import { removeAfterExit } from './removeAfterExit';

const POLL_MS = 5;

/** The private folder in which the workers of one run write their event logs. */
export class EventFolder {
  private readonly path = mkdtempSync(join(tmpdir(), 'jest-wiretap-'));
  private readonly callOffRemoval = removeAfterExit(this.path);
  private readonly inboxes = new Map<string, Inbox>();
  private issued = 0;

  constructor() {
    announce([...announced(), this.path]);
  }

  /** Leaves the ticket for a test file that is about to run, and gives the name of its event log. */
  async expect(testPath: string): Promise<string> {
    const eventLog = `${++this.issued}.jsonl`;
    const ticket = join(this.path, ticketName(testPath));
    // Several projects can run the same file at once, and a worker does not know which project it serves.
    while (existsSync(ticket)) await setTimeout(POLL_MS);
    if (!existsSync(this.path)) return eventLog;
    writeFileSync(ticket, eventLog);
    this.inboxes.set(eventLog, new Inbox(join(this.path, eventLog)));
    return eventLog;
  }

  /** Reads an event log and removes it. It is `undefined` when the setup file did not run. */
  take(testPath: string, eventLog: string): TestEvent[] | undefined {
    for (const name of readdirSync(this.path)) {
      const ticketOrClaim = join(this.path, name);
      if (name.startsWith(ticketName(testPath)) && readIfThere(ticketOrClaim)?.toString() === eventLog) {
        rmSync(ticketOrClaim, { force: true });
      }
    }
    const inbox = this.inboxes.get(eventLog);
    this.inboxes.delete(eventLog);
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
  return process.env[EVENT_FOLDERS]?.split(delimiter) ?? [];
}

function announce(folders: string[]): void {
  if (folders.length > 0) process.env[EVENT_FOLDERS] = folders.join(delimiter);
  else delete process.env[EVENT_FOLDERS];
}
