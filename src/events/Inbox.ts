import { channel, type Channel } from 'node:diagnostics_channel';
import { readFileSync, rmSync } from 'node:fs';
import type { TestEvent } from './format';

/** The reporter's end of one event log. A worker appends to the file; a test in band uses the channel of that name. */
export class Inbox {
  private readonly channel: Channel;
  private readonly heard: TestEvent[] = [];
  private readonly hear = (event: unknown): void => void this.heard.push(copyOf(event as TestEvent));

  constructor(private readonly path: string) {
    this.channel = channel(path);
    this.channel.subscribe(this.hear);
  }

  /** Closes the event log and gives its events, or `undefined` when the setup file did not run. */
  take(): TestEvent[] | undefined {
    this.close();
    const bytes = readIfThere(this.path);
    rmSync(this.path, { force: true });
    return this.heard.length > 0 ? this.heard.splice(0) : bytes && parseLines(bytes);
  }

  close(): void {
    this.channel.unsubscribe(this.hear);
  }
}

export function readIfThere(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

/** The event itself would keep the test file's whole sandbox alive. Most are flat, and need no slow JSON. */
function copyOf(event: TestEvent): TestEvent {
  const copy: Record<string, unknown> = { ...event };
  for (const key in copy)
    if (typeof copy[key] === 'object') copy[key] = JSON.parse(JSON.stringify(copy[key]));
  return copy as TestEvent;
}

/** Line by line, because an event log can be longer than any string. A line that a killed worker tore has no end. */
function parseLines(bytes: Buffer): TestEvent[] {
  const events: TestEvent[] = [];
  for (let start = 0, end; (end = bytes.indexOf(0x0a, start)) >= 0; start = end + 1) {
    events.push(JSON.parse(bytes.toString('utf8', start, end)) as TestEvent);
  }
  return events;
}
