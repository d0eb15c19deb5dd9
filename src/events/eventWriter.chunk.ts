// The test file's end of an event log. Only a run with the reporter loads it.
import { channel } from 'node:diagnostics_channel';
import { delimiter, join } from 'node:path';
import { messageOf } from '../base/errors';
import { claimName, ticketName, type EventLog, type TestEvent } from './format';

/** The way to one reporter. */
interface Outlet {
  send(event: TestEvent): void;
  keepOpen?(): void;
  close(): void;
}

// Taken now, before a test can mock them.
const fs = require('node:fs') as typeof import('node:fs');
const { appendFileSync, closeSync, openSync, unlinkSync, writeSync } = fs;
const { stringify } = JSON;

/** An event log for the reporters that expect this test file. `onEnd` is called when it takes no more events. */
export function eventLogIn(folders: string, testPath: string, onEnd: () => void): EventLog | undefined {
  const outlets = folders.split(delimiter).flatMap((folder) => claimEventLog(folder, testPath) ?? []);
  if (outlets.length === 0) return undefined;

  /** A full disk costs the report its steps, but fails no test. */
  function forEachOutlet(act: (outlet: Outlet) => void): void {
    try {
      outlets.forEach(act);
    } catch (error) {
      onEnd();
      warn(error);
    }
  }

  return {
    write: (event) => forEachOutlet((outlet) => outlet.send(event)),
    keepOpen: () => forEachOutlet((outlet) => outlet.keepOpen?.()),
    close() {
      onEnd();
      forEachOutlet((outlet) => outlet.close());
    },
  };
}

function claimEventLog(folder: string, testPath: string): Outlet | undefined {
  try {
    const claim = join(folder, claimName(testPath, process.env.JEST_WORKER_ID ?? ''));
    if (!fs.existsSync(claim)) fs.renameSync(join(folder, ticketName(testPath)), claim);
    const path = join(folder, fs.readFileSync(claim, 'utf8'));
    fs.writeFileSync(path, '');
    return memoryOutlet(path, claim) ?? fileOutlet(path, claim);
  } catch (error) {
    warn(error);
    return undefined;
  }
}

/** In band, whatever kills the tests kills the reporter too, so a write to disk for each event would save nothing. */
function memoryOutlet(path: string, claim: string): Outlet | undefined {
  const reporter = channel(path);
  if (!reporter.hasSubscribers) return undefined;
  return { send: (event) => reporter.publish(event), close: () => unlinkSync(claim) };
}

function fileOutlet(path: string, claim: string): Outlet {
  let descriptor: number | undefined;
  return {
    send(event) {
      const line = `${stringify(event)}\n`;
      if (descriptor === undefined) appendFileSync(path, line);
      else writeSync(descriptor, line);
    },
    keepOpen: () => (descriptor = openSync(path, 'a')),
    close() {
      if (descriptor !== undefined) closeSync(descriptor);
      unlinkSync(claim);
    },
  };
}

function warn(error: unknown): void {
  // Nobody is waiting: the run has been stopped, or the variable comes from a run whose test started this one.
  if ((error as NodeJS.ErrnoException).code === 'ENOENT') return;
  process.stderr.write(`jest-wiretap: the report will lack steps of this test file: ${messageOf(error)}\n`);
}
