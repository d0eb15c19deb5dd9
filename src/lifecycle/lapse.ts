import { UsageError } from '../base/errors';
import { fileState } from '../base/fileState';
import { maskSecrets } from '../masking';
import { configurationOf } from './config';
import { log } from './log';
import { runner } from './runner';

/** The kinds of warning that the console has had, and those that only a test's mock of it has had. */
const warned = fileState('warnings', () => ({ shown: new Set<string>(), mocked: new Set<string>() }));

/**
 * Reports a mistake that an earlier release let pass. Under `strict` it calls `fail`, which by default throws a
 * usage error. Otherwise it warns and the verdict stays. `message` names the cause and the fix.
 */
export function lapse(kind: string, message: string, fail: (message: string) => void = refuse): void {
  if (configurationOf().strict ?? runner().isStrict) fail(maskSecrets(message));
  else warnOnce(kind, `${message}\nWith configure({ strict: true }) this fails the test.`);
}

/** One warning for each kind and test file. One that a mock swallowed comes again when the console is back. */
export function warnOnce(kind: string, message: string): void {
  const { shown, mocked } = warned();
  const kinds = isMock(globalThis.console?.warn) ? mocked : shown;
  if (shown.has(kind) || kinds.has(kind)) return;
  kinds.add(kind);
  log.warn(message);
  const text = `jest-wiretap: ${maskSecrets(message)}`;
  try {
    console.warn(text);
  } catch {
    // The test's console has no `warn`, or one that throws. A warning must not change a verdict.
    process.stderr.write(`${text}\n`);
    shown.add(kind);
  }
}

function isMock(value: unknown): boolean {
  return typeof value === 'function' && '_isMockFunction' in value;
}

function refuse(message: string): never {
  throw new UsageError(message);
}
