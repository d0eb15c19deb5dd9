import { aWholeNumber, oneOf, type OptionRule } from '../../base/checkOptions';
import { UsageError } from '../../base/errors';
import { print } from '../../base/print';
import { currentScope, requireSetup } from '../../lifecycle/scope';
import type { CallSite } from './core/callSite';
import type { ServiceSettings } from './core/state';
import { contractFor, contractOptionRules, type ContractOptions } from './contract/contract';

export interface ServiceOptions extends ContractOptions {
  /** Whether a request that no stub matches fails its test (the default). It gets an error reply either way. */
  onUnmatched?: 'fail' | 'ignore';
  /** A larger body gets status 413. It is counted after decompression; the default is 64 MiB. */
  maxBodyBytes?: number;
}

export const serviceOptionRules: Record<keyof ServiceOptions, OptionRule> = {
  ...contractOptionRules,
  onUnmatched: oneOf('fail', 'ignore'),
  maxBodyBytes: aWholeNumber(1, 2 ** 31 - 1),
};

/** What both transports make of their options. */
export function settingsFor(
  owner: string,
  options: ServiceOptions,
  callSite: CallSite,
): Omit<ServiceSettings, 'url'> {
  requireSetup(owner);
  const scope = currentScope();
  if (scope.ended) {
    throw new UsageError(
      `${owner} was called by the test ${print(scope.title)} after it had ended. Is an "await" missing?`,
    );
  }
  return {
    scope,
    callSite,
    ignoresUnmatched: options.onUnmatched === 'ignore',
    maxBodyBytes: options.maxBodyBytes ?? 64 * 1024 * 1024,
    contract: contractFor(owner, options),
  };
}
