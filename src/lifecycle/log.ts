import { aFunction, anObject, aString, checkValue } from '../base/checkOptions';
import type { LogLevel } from '../base/journalEvents';
import type { Fields } from './records';
import { currentContext, runInContext } from './scope';
import { addLog, placeOf } from './timeline';

export type Logger = Readonly<Record<LogLevel, (message: string, fields?: Fields) => void>>;

function loggerAt(level: LogLevel): Logger[LogLevel] {
  return (message, fields) => {
    checkValue(`log.${level}: the message`, message, aString);
    if (fields !== undefined) checkValue(`log.${level}: the fields`, fields, anObject);
    const context = currentContext();
    addLog(placeOf(context), { level, message, context: { ...context.fields, ...fields } });
  };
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
  const context = currentContext();
  return runInContext({ ...context, fields: { ...context.fields, ...fields } }, body);
}

/** A copy of the fields of every enclosing `withLogContext`. */
export function currentLogContext(): Record<string, unknown> {
  return { ...currentContext().fields };
}
