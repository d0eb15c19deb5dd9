import { cleanUp, endAttempt, endBody, interruptAbandonedSteps, startBody } from '../../lifecycle/attempts';
import { maskFailure } from '../../lifecycle/redact';
import type { Scope } from '../../lifecycle/scope';
import type { TaskError, Test } from './api';

/** One run of a test. Vitest does not say when the body starts and ends, so that follows from the hooks. */
export class Attempt {
  /** Vitest keeps the errors of all attempts in one list. */
  readonly earlierErrors: number;
  private hooksToCome: number;

  constructor(
    private readonly test: Test,
    readonly scope: Scope,
  ) {
    this.earlierErrors = test.result?.errors?.length ?? 0;
    this.hooksToCome = scope.attempt!.info.beforeEachCount;
    if (this.hooksToCome === 0) startBody(scope);
  }

  passedBeforeEach(): void {
    if (--this.hooksToCome === 0) startBody(this.scope);
  }

  endBody(): void {
    if (this.scope.bodyEnded) return;
    endBody(this.scope);
    if (this.errors().some(isTimeOut)) interruptAbandonedSteps(this.scope);
  }

  /** Gives the failures that Vitest does not know yet. */
  async end(): Promise<unknown[]> {
    const { test, scope } = this;
    this.endBody();
    const found = await cleanUp(scope);
    const late = test.result?.pending ? [] : found;
    for (const error of this.errors()) dropOwnFrames(error);
    const errors = [...this.errors().map((error) => ({ ...error })), ...late];
    for (const error of this.errors()) maskInPlace(error, scope);
    const masked = late.map((failure) => maskFailure(failure, scope));
    // Vitest turns the verdict of `test.fails` round later.
    endAttempt(scope, !test.fails ? errors : errors.length > 0 ? [] : ['Expect test to fail']);
    return masked;
  }

  private errors(): TaskError[] {
    return this.test.result?.errors?.slice(this.earlierErrors) ?? [];
  }
}

export function isTimeOut(error: unknown): boolean {
  return /^(?:Test|Hook) timed out in /.test((error as TaskError | undefined)?.message ?? '');
}

/** Vitest hides only its own frames, and ours would come before the user's line even in a failed `toEqual`. */
function dropOwnFrames(error: TaskError): void {
  if (typeof error.stack !== 'string') return;
  const lines = error.stack.split('\n');
  error.stack = lines.filter((line) => !(/^ +at /.test(line) && line.includes(__dirname))).join('\n');
}

/** Only enumerable properties reach the reporters, and a masked copy hides its message as an `Error` does. */
function maskInPlace(error: TaskError, scope: Scope): void {
  const masked = maskFailure(error, scope);
  if (masked !== error) Object.assign(error, asPlainData(masked));
}

function asPlainData(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(asPlainData);
  const names = Object.getOwnPropertyNames(value);
  return Object.fromEntries(names.map((name) => [name, asPlainData(Reflect.get(value, name))]));
}
