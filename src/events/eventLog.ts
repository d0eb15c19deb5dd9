import { fileState } from '../base/fileState';
import { EVENT_FOLDERS, type EventLog } from './format';

const state = fileState<{ eventLog?: EventLog }>('eventLog', () => ({}));

/** `undefined` when no reporter listens, so `eventLog()?.write(...)` does not even build its event. */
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

/** For a runner that carries the events to its reporter itself. Each is one line of JSON. */
export function keepEventsIn(lines: string[]): void {
  const { stringify } = JSON;
  state().eventLog = {
    write: (event) => void lines.push(stringify(event)),
    keepOpen() {},
    close: () => (state().eventLog = undefined),
  };
}
