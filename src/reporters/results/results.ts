// What a runner's adapter says of a run. These alone decide verdicts. Nothing in them is masked yet.
import type { TestEvent } from '../../events/format';
import type { TestStatus } from '../report';

export interface TestResult {
  /** The names of the enclosing blocks, then the test's. */
  titles: string[];
  status: TestStatus;
  durationMs: number;
  /** Those of the last attempt, each with its stack. */
  errors: string[];
  /** One list for each attempt before the last. */
  earlierErrors?: string[][];
}

export interface FileResult {
  /** Absolute. */
  path: string;
  project?: string;
  durationMs: number;
  /** In the order of the `finish` event. Without that event, titles pair them with their steps. */
  tests: TestResult[];
  /** A failure outside tests, such as a syntax error. */
  error?: string;
  /** `undefined` when the setup file did not run. */
  events?: readonly TestEvent[];
}

export interface RunResult {
  interrupted?: boolean;
  /** Failures that belong to no file. */
  errors?: string[];
}
