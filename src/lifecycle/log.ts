import { aFunction, anObject, checkValue } from '../base/checkOptions';
import { UsageError } from '../base/errors';
import type { LogLevel } from '../events/format';
import { isPlainObject, tagOf } from '../base/kinds';
import { print } from '../base/print';
import { followFakeTimers } from './fakeTimers';
import type { Fields } from './records';
import { currentContext, runInContext } from './scope';
import { addConsoleLine, addLog, placeOf } from './timeline';

export type Logger = Readonly<Record<LogLevel, (message: string, fields?: Fields) => void>>;

function loggerAt(level: LogLevel): Logger[LogLevel] {
  return (message, fields) => {
    if (typeof message !== 'string') throw misuse(level, 'the message must be a string', message);
    if (fields !== undefined && !isPlainObject(fields))
      throw misuse(level, 'the fields must be an object', fields);
    const context = currentContext();
    addLog(placeOf(context), { level, message, context: { ...context.fields, ...fields } });
  };
}

function misuse(level: LogLevel, rule: string, value: unknown): UsageError {
  const field = tagOf(value) === 'Error' ? 'error' : 'value';
  return new UsageError(
    `log.${level}: ${rule}, but it is ${print(value)}. Write log.${level}('what happened', { ${field} }).`,
  );
}

/**
 * Adds a line to the current step or test. It prints nothing: the reporter and listeners show it.
 *
 * @example
 * log.info('invoice sent', { id: 7 });
 */
export const log: Logger = {
  debug: loggerAt('debug'),
  info: loggerAt('info'),
  warn: loggerAt('warn'),
  error: loggerAt('error'),
};

/**
 * Adds `fields` to every line that `body` logs, also after awaits and in its timers and callbacks.
 *
 * @example
 * await withLogContext({ requestId: 'r-1' }, () => placeOrder());
 */
export function withLogContext<T>(fields: Fields, body: () => T): T {
  checkValue('withLogContext: the fields', fields, anObject);
  checkValue('withLogContext: the body', body, aFunction);
  followFakeTimers();
  const context = currentContext();
  return runInContext({ ...context, fields: { ...context.fields, ...fields } }, body);
}

/** A copy of the fields of every enclosing `withLogContext`. */
export function currentLogContext(): Record<string, unknown> {
  return { ...currentContext().fields };
}

/** Shows what a test wrote with `console` under its step. Only the reporter hears of it. */
export function logConsole(level: LogLevel, text: string): void {
  // Our own warnings are logged already.
  if (!text.startsWith('jest-wiretap: ')) addConsoleLine(placeOf(currentContext()), level, text);
}
