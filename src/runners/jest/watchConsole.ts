import { format } from 'node:util';
import { eventLog } from '../../events/eventLog';
import type { LogLevel } from '../../events/format';
import { logConsole } from '../../lifecycle/log';

/** The methods through which Jest's console prints. Only the verbose one has the second. */
const PRINTERS = ['_log', '_logError'];

const PLAIN: Record<string, LogLevel> = {
  debug: 'debug',
  log: 'info',
  info: 'info',
  warn: 'warn',
  error: 'error',
};
/** `table` and `trace` call the plain methods. */
const OTHERS = ['assert', 'count', 'dir', 'dirxml', 'timeEnd', 'timeLog'];

type Method = (...args: unknown[]) => unknown;
type Line = [printer: string, type: string, message: string];

/**
 * Puts what a test writes with `console` under its step. Jest finds the caller's line by counting stack frames, so
 * our frame must take the place of its method's: the method runs with its printers held back, and we call them.
 */
export function watchConsole(): void {
  if (!eventLog()) return;
  const methods = console as unknown as Record<string, Method | undefined>;
  for (const name of [...Object.keys(PLAIN), ...OTHERS]) {
    const method = methods[name];
    if (!method) continue;
    // A proxy keeps a mock from an earlier setup file a mock.
    methods[name] = new Proxy(method, {
      apply(_, self, args) {
        const lines = linesOf(methods, () => method.apply(self, args));
        // With `--silent`, Jest formats nothing.
        if (lines.length === 0 && PLAIN[name]) logConsole(PLAIN[name], format(...args));
        for (const [printer, type, message] of lines) {
          logConsole(PLAIN[type] ?? (type === 'assert' ? 'error' : 'info'), message);
          methods[printer]!(type, message);
        }
      },
    });
  }
}

function linesOf(methods: Record<string, Method | undefined>, call: () => void): Line[] {
  const lines: Line[] = [];
  const printers = PRINTERS.map((name) => [name, methods[name]] as const).filter(([, printer]) => printer);
  for (const [name] of printers) methods[name] = (...line) => lines.push([name, ...line] as Line);
  try {
    call();
  } finally {
    for (const [name, printer] of printers) methods[name] = printer;
  }
  return lines;
}
