// The parts of what Jest gives a reporter that we read. Jest's own types live in packages that users may not have.

export interface GlobalConfig {
  rootDir: string;
  watch?: boolean;
  watchAll?: boolean;
  reporters?: readonly (readonly [name: string, options: unknown])[];
}

export interface ProjectContext {
  config: { displayName?: { name: string } };
  hasteFS: { exists(path: string): boolean; getAllFiles(): string[] };
}

export interface TestFile {
  path: string;
  context: ProjectContext;
}

export interface JestTestResult {
  ancestorTitles: string[];
  title: string;
  status: string;
  duration?: number | null;
  invocations?: number;
  failureMessages: string[];
  retryReasons?: string[];
}

export interface JestError {
  message?: string;
  stack?: string | null;
}

export interface JestFileResult {
  testResults: JestTestResult[];
  testExecError?: JestError;
  failureMessage?: string | null;
}

export interface JestRunResult {
  numFailedTestSuites?: number;
  wasInterrupted?: boolean;
  runExecError?: JestError;
  snapshot?: { failure: boolean };
}
