// What a test file tells the reporter. Each event is one line of JSON in an event log. A worker writes it to a
// temporary file at once, so that it survives a kill; in band it stays in memory. Nothing in it is masked yet.
import type { JsonObject } from '../base/toJson';

/** The variable that lists the event log folders of the reporters that are listening. */
export const EVENT_FOLDERS = 'JEST_WIRETAP_EVENTS';

/** The `id` of the test file itself. Attempts and steps count on from it. */
export const FILE_ID = 0;

/** How many characters of a body or text attachment a report shows. */
export const BODY_LIMIT = 100_000;

export type LogLevel = 'debug' | 'info' | 'warn' | 'error';
export type StepKind = 'step' | 'hook' | 'request';
export type StepStatus = 'passed' | 'failed' | 'pending' | 'interrupted';

/** The start of a text, and the length of the whole. */
export interface Excerpt {
  body: string;
  size: number;
}

export interface LoggedMessage extends Excerpt {
  headers: Record<string, string>;
  mediaType?: string;
}

export interface LoggedRequest extends LoggedMessage {
  method: string;
  url: string;
  operation?: string;
}

export interface LoggedAttachment extends Excerpt {
  name: string;
  mediaType: string;
  encoding: 'utf8' | 'base64';
}

export interface LoggedOutcome {
  error?: string;
  response?: LoggedMessage & { status: number };
  stub?: string;
  fallback?: true;
}

/** `at` is in microseconds on a clock of the event log's own; `parent` is the id of a step, an attempt or the file. */
export type TestEvent =
  | { type: 'attempt'; id: number; at: number; test: number; titles: string[]; failedHooks?: number[] }
  | { type: 'attemptEnd'; id: number; at: number; errors: string[] }
  | {
      type: 'step';
      id: number;
      at: number;
      parent: number;
      kind: StepKind;
      title: string;
      request?: LoggedRequest;
    }
  | ({ type: 'stepEnd'; id: number; at: number; status: StepStatus } & LoggedOutcome)
  | { type: 'note'; id: number; notes: JsonObject }
  | { type: 'attach'; id: number; attachment: LoggedAttachment }
  | {
      type: 'log';
      at: number;
      parent: number;
      level: LogLevel;
      message: string;
      context: JsonObject;
      console?: true;
    }
  /** What `configure` was told of secrets, for the file or an attempt. */
  | {
      type: 'redact';
      id: number;
      mask?: boolean;
      names: string[];
      patterns: [source: string, flags: string][];
    }
  | { type: 'wsdl'; path: string; operations: string[] }
  | { type: 'call'; wsdl: string; operation: string }
  /** The `test` number of each of the runner's results, in their order; `null` for a test that never started. */
  | { type: 'finish'; tests: (number | null)[] };

export interface EventLog {
  write(event: TestEvent): void;
  /** Makes writing quicker. Not from the start, because nothing tells us when a test file fails to load. */
  keepOpen(): void;
  close(): void;
}

/**
 * Before a test file runs, the reporter leaves a ticket that holds the name of its event log. The worker renames the
 * ticket to a claim, which it finds again if it exits and Jest starts the file anew.
 */
export function ticketName(testPath: string): string {
  let hash = 0;
  for (let i = 0; i < testPath.length; i++) hash = (Math.imul(hash, 31) + testPath.charCodeAt(i)) >>> 0;
  return `${hash}.ticket`;
}

export function claimName(testPath: string, worker: string): string {
  return `${ticketName(testPath)}.${worker}`;
}
