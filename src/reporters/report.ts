// The JSON report, from which every other output is made. It is a stored format: version 1 may gain fields, but
// none may go or change its meaning. Everything in it is masked.
import type { JsonObject } from '../base/toJson';
import type { LogLevel, StepKind, StepStatus } from '../events/format';

export type TestStatus = 'passed' | 'failed' | 'skipped' | 'todo';

export interface Report {
  version: 1;
  status: 'passed' | 'failed' | 'interrupted';
  /** `Jest` or `Vitest`. Reports without it are Jest's. */
  runner?: string;
  /** ISO 8601, in UTC. */
  startedAt: string;
  durationMs: number;
  /** The runner's own totals of tests. */
  summary: Record<TestStatus, number>;
  /** Failures of the run that belong to no file. */
  errors: string[];
  files: ReportFile[];
  tests: ReportTest[];
  /** The WSDLs that services were given. */
  wsdls?: ReportWsdl[];
}

export interface ReportWsdl {
  /** As a test's `file`. */
  file: string;
  /** All of them, with the number of requests for each. */
  operations: { name: string; calls: number }[];
}

export interface Timeline {
  logs: ReportLog[];
  steps: ReportStep[];
}

/** Its logs and steps are those outside tests, such as `beforeAll` hooks. */
export interface ReportFile extends Timeline {
  /** Relative to the runner's root directory, with forward slashes. */
  file: string;
  project?: string;
  status: 'passed' | 'failed' | 'skipped';
  durationMs: number;
}

export interface ReportTest {
  /**
   * `file` stands for a failure outside tests, such as a syntax error. `recovered` is a test of a file whose worker
   * died. A runner counts neither as a test.
   */
  kind: 'test' | 'file' | 'recovered';
  file: string;
  project?: string;
  /** `titles`, joined by spaces. */
  title: string;
  /** The names of the enclosing `describe` blocks, then the test's. */
  titles: string[];
  status: TestStatus;
  attempts: ReportAttempt[];
}

export interface ReportAttempt extends Timeline {
  status: 'passed' | 'failed' | 'interrupted';
  durationMs: number;
  errors: string[];
  sources?: ReportSource[];
}

/** The source lines around a failure. */
export interface ReportSource {
  /** The position of the failure in the attempt's `errors`. */
  error: number;
  file: string;
  line: number;
  /** The number of the first of `lines`. */
  firstLine: number;
  lines: string[];
}

export interface ReportStep extends Timeline {
  kind: StepKind;
  title: string;
  status: StepStatus;
  /** From the start of the attempt; outside tests, of the file. */
  startMs: number;
  durationMs: number;
  notes: JsonObject;
  attachments: ReportAttachment[];
  error?: string;
  request?: ReportRequest;
  response?: ReportResponse;
  /** The stub that answered a request. */
  stub?: string;
  /** Set when `stub` names a sample or a recording, which answered because no stub matched. */
  fallback?: true;
}

export interface ReportLog {
  level: LogLevel;
  message: string;
  context: JsonObject;
  /** On the same clock as a step's `startMs`. */
  atMs: number;
  /** Set when the test wrote the line with `console`. */
  console?: true;
}

export interface Body {
  body: string;
  /** The length of the whole: in characters, or in bytes when the encoding is `base64`. */
  size: number;
  /** Whether `body` holds less than the whole. */
  truncated: boolean;
}

export interface Message extends Body {
  headers: Record<string, string>;
  mediaType?: string;
}

export interface ReportRequest extends Message {
  method: string;
  url: string;
  /** The SOAP operation. */
  operation?: string;
}

export interface ReportResponse extends Message {
  status: number;
}

export interface ReportAttachment extends Body {
  name: string;
  mediaType: string;
  encoding: 'utf8' | 'base64';
}

/** One run of one test file. */
export interface FileReport {
  file: ReportFile;
  tests: ReportTest[];
}
