import { fileState } from '../base/fileState';
import { EVENT_FOLDERS, type TestEvent } from './format';

export interface EventLog {
  write(event: TestEvent): void;
  /** Makes writing quicker. Not from the start, because nothing tells us when a test file fails to load. */
  keepOpen(): void;
  close(): void;
}

const state = fileState<{ eventLog?: EventLog }>('eventLog', () => ({}));

/** `undefined` when no reporter listens, so `event log()?.write(...)` does not even build its event. */
export function eventLog(): EventLog | undefined {
  return state().eventLog;
}

/** Opens this file's event log for each reporter that expects it. */
export function openEventLog(testPath: () => string | undefined): void {
  const folders = process.env[EVENT_FOLDERS];
  if (!folders) return;
  const { eventLogIn } = require('./eventWriter.chunk.js') as typeof import('./eventWriter.chunk');
  state().eventLog = eventLogIn(folders, testPath() ?? '', () => (state().eventLog = undefined));
}
