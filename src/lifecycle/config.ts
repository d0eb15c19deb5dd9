import {
  aString,
  aStringMap,
  anObject,
  checkOptions,
  checkValue,
  oneOf,
  type OptionRule,
} from '../base/checkOptions';
import { fileState } from '../base/fileState';
import { FILE_ID } from '../base/journalEvents';
import { tagOf } from '../base/kinds';
import { journal } from './journal';
import { currentScope, type Scope } from './scope';

export interface Configuration {
  /** Prefixes for XPath expressions and function names. The key `''` is the namespace of unprefixed elements. */
  namespaces?: Record<string, string>;
  /** The hosts that may be reached once a `mockService` is open. The default is the loopback addresses. */
  allowHosts?: readonly (string | RegExp)[];
  cron?: { dialect?: 'unix' | 'quartz' | 'spring' | 'aws'; timeZone?: string };
  /** What to mask in reports and failure messages: names of headers, fields and elements, or patterns of names and text. */
  redact?: readonly (string | RegExp)[];
}

const stringsAndPatterns: OptionRule = [
  'an array of strings and RegExps',
  (value) =>
    Array.isArray(value) && value.every((item) => typeof item === 'string' || tagOf(item) === 'RegExp'),
];

const settings = fileState('configuration', () => ({
  file: {} as Configuration,
  tests: new WeakMap<Scope, Configuration>(),
}));

/**
 * Sets defaults for the test file. Called inside a test or its `beforeEach`, it lasts for that test.
 * `namespaces`, `cron` and `redact` add to what was set before; `allowHosts` replaces it.
 *
 * @example
 * configure({ namespaces: { b: 'urn:billing' }, cron: { dialect: 'quartz' } });
 */
export function configure(options: Configuration): void {
  checkValue('configure: the options', options, anObject);
  checkOptions('configure', options, {
    namespaces: aStringMap,
    allowHosts: stringsAndPatterns,
    cron: anObject,
    redact: stringsAndPatterns,
  });
  checkOptions('configure({ cron })', options.cron, {
    dialect: oneOf('unix', 'quartz', 'spring', 'aws'),
    timeZone: aString,
  });
  const scope = currentScope();
  const merged = merge(configurationOf(scope), options);
  if (scope.kind === 'test') settings().tests.set(scope, merged);
  else settings().file = merged;
  if (options.redact) tellReporter(scope, options.redact);
}

function tellReporter(scope: Scope, redact: readonly (string | RegExp)[]): void {
  journal()?.write({
    type: 'redact',
    id: scope.attempt?.id ?? FILE_ID,
    names: redact.filter((rule) => typeof rule === 'string'),
    patterns: redact.filter((rule) => typeof rule !== 'string').map(({ source, flags }) => [source, flags]),
  });
}

/** The settings in force. `configure` makes a new object each time, so its identity can key a cache. */
export function configurationOf(scope: Scope = currentScope()): Configuration {
  return settings().tests.get(scope) ?? settings().file;
}

function merge(earlier: Configuration, later: Configuration): Configuration {
  return {
    namespaces: { ...earlier.namespaces, ...later.namespaces },
    allowHosts: later.allowHosts?.slice() ?? earlier.allowHosts,
    cron: { ...earlier.cron, ...later.cron },
    redact: [...(earlier.redact ?? []), ...(later.redact ?? [])],
  };
}
