// The parts of Vitest that we use, as they are in versions 3 to 5. Its own types describe one version only.

/** An error as Vitest keeps it: a plain copy of what was thrown. */
export interface TaskError {
  message?: string;
  stack?: string;
  diff?: string;
}

interface Task {
  id: string;
  name: string;
  /** The enclosing block. There is none at the top of a file. */
  suite?: Suite;
  result?: { state: string; errors?: TaskError[]; pending?: boolean };
}

export interface Test extends Task {
  type: 'test';
  file: TestFile;
  fails?: boolean;
  onFinished?: (() => unknown)[];
}

export interface Suite extends Task {
  type: 'suite';
  tasks: (Suite | Test)[];
}

export interface TestFile extends Suite {
  filepath: string;
  meta: object;
}

export type Hook = (...args: never[]) => unknown;
export type HookType = 'beforeAll' | 'afterAll' | 'beforeEach' | 'afterEach';

/** `vitest/suite` up to 4.0, and `TestRunner` from 4.1, where a test's function can no longer be replaced. */
export interface Suites {
  getCurrentSuite(): { suite?: Suite };
  getHooks(suite: Suite): Record<HookType, Hook[]> & { aroundEach: Hook[] };
  getFn(test: Test): () => unknown;
  setFn(test: Test, body: () => unknown): void;
}

export interface Vitest {
  aroundAll?: (hook: Hook) => void;
  beforeAll(hook: Hook): void;
  expect: { extend(matchers: object): void; addSnapshotSerializer(serializer: object): void };
  inject(key: string): unknown;
  vi: { fn(implementation?: Hook): unknown };
}
