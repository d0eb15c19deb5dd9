import { format } from 'node:util';
import { logConsole } from '../../lifecycle/log';
import { lifecycle, onScopeEnd } from '../../lifecycle/scope';

/** Node's console prints tables, counts, times and traces through these. */
const LEVELS = { debug: 'debug', log: 'info', info: 'info', warn: 'warn', error: 'error' } as const;

/** Puts what a test writes with `console` under its step. */
export function watchConsole(): void {
  for (const name of Object.keys(LEVELS) as (keyof typeof LEVELS)[]) {
    const method = console[name];
    console[name] = new Proxy(method, {
      apply(_, self, args) {
        logConsole(LEVELS[name], format(...args));
        method.apply(self, args);
      },
    });
    onScopeEnd(lifecycle().file, () => void (console[name] = method));
  }
}
