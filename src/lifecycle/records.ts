// What listeners are told. These objects are live, and hold real values: only reports are masked.
import type { LogLevel, StepKind, StepStatus } from '../events/format';

export type Fields = Readonly<Record<string, unknown>>;

export interface LogEntry {
  readonly level: LogLevel;
  readonly message: string;
  /** The fields of every enclosing `withLogContext`, then the line's own. */
  readonly context: Fields;
}

export interface Attachment {
  readonly name: string;
  readonly mediaType: string;
  readonly body: string | Uint8Array;
}

/** A request or response with its body decoded as text. */
export interface WireMessage {
  headers: Readonly<Record<string, string>>;
  mediaType: string | undefined;
  body: string;
}

export type WireRequest = WireMessage & { method: string; url: string; operation?: string };
export type WireResponse = WireMessage & { status: number };

/** A step, a hook, or a request that a mock service recorded. */
export interface StepInfo {
  readonly kind: StepKind;
  /** For a hook, its type: `beforeEach` and so on. */
  readonly title: string;
  status: StepStatus | 'running';
  durationMs: number;
  /** What a failed step threw. */
  error?: unknown;
  notes: Fields;
  readonly attachments: Attachment[];
  readonly logs: LogEntry[];
  readonly steps: StepInfo[];
  request?: WireRequest;
  response?: WireResponse;
  /** The stub that answered a request. */
  stub?: string;
  /** Set when `stub` names a sample or a recording, which answered because no stub matched. */
  fallback?: true;
}

/** One attempt at a test. */
export interface TestInfo {
  /** The names of the enclosing `describe` blocks and its own, joined by spaces. */
  readonly title: string;
  /** 1, and one more for each retry. */
  readonly attempt: number;
  /** How many of your `beforeEach` hooks will run, unless one of them fails. */
  readonly beforeEachCount: number;
  status: 'running' | 'passed' | 'failed';
  durationMs: number;
  errors: unknown[];
  /** The lines logged outside any step or hook. */
  readonly logs: LogEntry[];
  readonly steps: StepInfo[];
}
