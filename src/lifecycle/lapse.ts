import { UsageError } from '../base/errors';
import { fileState } from '../base/fileState';
import { maskSecrets } from '../masking';
import { configurationOf } from './config';
import { log } from './log';

const warned = fileState('warnings', () => new Set<string>());

/**
 * Reports a mistake that an earlier release let pass. Under `strict` it calls `fail`, which by default throws a
 * usage error. Otherwise it warns and the verdict stays. `message` names the cause and the fix.
 */
export function lapse(kind: string, message: string, fail: (message: string) => void = refuse): void {
  if (configurationOf().strict) fail(maskSecrets(message));
  else warnOnce(kind, `${message}\nWith configure({ strict: true }) this fails the test.`);
}

/** One warning for each kind and test file. */
export function warnOnce(kind: string, message: string): void {
  if (warned().has(kind)) return;
  warned().add(kind);
  log.warn(message);
  console.warn(`jest-wiretap: ${maskSecrets(message)}`);
}

function refuse(message: string): never {
  throw new UsageError(message);
}
