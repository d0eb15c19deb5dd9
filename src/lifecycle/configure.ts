import {
  aBoolean,
  aString,
  aStringMap,
  anObject,
  checkOptions,
  checkValue,
  oneOf,
  type OptionRule,
} from '../base/checkOptions';
import { tagOf } from '../base/kinds';
import { configurationOf, setConfiguration, type Configuration } from './config';
import { CRON_DIALECTS } from './cronDialects';
import { applyMasking } from './redact';
import { currentScope } from './scope';

const stringsAndPatterns: OptionRule = [
  'an array of strings and RegExps',
  (value) =>
    Array.isArray(value) && value.every((item) => typeof item === 'string' || tagOf(item) === 'RegExp'),
];

/**
 * Sets defaults for the test file. Called inside a test or its `beforeEach`, it lasts for that test.
 * `namespaces`, `cron` and `redact` add to what was set before; the others replace it.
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
    mask: aBoolean,
    strict: aBoolean,
  });
  checkOptions('configure({ cron })', options.cron, {
    dialect: oneOf(...CRON_DIALECTS),
    timeZone: aString,
  });
  const scope = currentScope();
  setConfiguration(scope, merge(configurationOf(scope), options));
  applyMasking(scope, options);
}

function merge(earlier: Configuration, later: Configuration): Configuration {
  return {
    namespaces: { ...earlier.namespaces, ...later.namespaces },
    allowHosts: later.allowHosts?.slice() ?? earlier.allowHosts,
    cron: { ...earlier.cron, ...later.cron },
    redact: [...(earlier.redact ?? []), ...(later.redact ?? [])],
    mask: later.mask ?? earlier.mask,
    strict: later.strict ?? earlier.strict,
  };
}
