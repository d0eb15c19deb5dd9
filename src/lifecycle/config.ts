import { fileState } from '../base/fileState';
import type { CronDialect } from './cronDialects';
import { currentScope, type Scope } from './scope';

export interface Configuration {
  /** Prefixes for XPath expressions and function names. The key `''` is the namespace of unprefixed elements. */
  namespaces?: Record<string, string>;
  /** The hosts that may be reached once a `mockService` is open. The default is the loopback addresses. */
  allowHosts?: readonly (string | RegExp)[];
  cron?: { dialect?: CronDialect; timeZone?: string };
  /** What to mask in reports and failure messages: names of headers, fields and elements, or patterns of names and text. */
  redact?: readonly (string | RegExp)[];
  /** `false` shows secrets as they are in reports and failures, as `WIRETAP_MASK=0` does. Recordings stay masked. */
  mask?: boolean;
  /** Whether a lapse, a mistake that an earlier release let pass, fails the test. Otherwise it is a warning. */
  strict?: boolean;
}

const settings = fileState('configuration', () => ({
  file: {} as Configuration,
  tests: new WeakMap<Scope, Configuration>(),
}));

/** The settings in force. `configure` makes a new object each time, so its identity can key a cache. */
export function configurationOf(scope: Scope = currentScope()): Configuration {
  return settings().tests.get(scope) ?? settings().file;
}

export function setConfiguration(scope: Scope, configuration: Configuration): void {
  if (scope.kind === 'test') settings().tests.set(scope, configuration);
  else settings().file = configuration;
}
