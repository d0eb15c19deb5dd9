import { aBoolean, aWholeNumber, oneOf, type OptionRule } from '../../base/checkOptions';
import { UsageError } from '../../base/errors';
import { loadOnce } from '../../base/loadOnce';
import { print } from '../../base/print';
import { requireSetup } from '../../lifecycle/runner';
import { currentScope } from '../../lifecycle/scope';
import type { CallSite } from './core/callSite';
import type { ServiceSettings } from './core/state';
import { contractFor, contractOptionRules, type ContractOptions } from './contract/contract';
import { sampleFallback } from './contract/sampleFallback';
import { recordingOptionRules, type RecordingOptions } from './recordings/options';

const recordings = loadOnce(
  () => require('./recordings/recording') as typeof import('./recordings/recording'),
);

export interface ServiceOptions extends ContractOptions, RecordingOptions {
  /**
   * A request that no stub matches gets an error reply, and fails its test unless this is `'ignore'`. With
   * `'sample'` and a `wsdl`, a valid call gets a sample reply instead.
   */
  onUnmatched?: 'fail' | 'ignore' | 'sample';
  /** A larger body gets status 413. It is counted after decompression; the default is 64 MiB. */
  maxBodyBytes?: number;
  /** Books a request to the running test even if an earlier test started its sender, such as a queue. */
  anySender?: boolean;
}

export const serviceOptionRules: Record<keyof ServiceOptions, OptionRule> = {
  ...contractOptionRules,
  ...recordingOptionRules,
  onUnmatched: oneOf('fail', 'ignore', 'sample'),
  maxBodyBytes: aWholeNumber(1, 2 ** 31 - 1),
  anySender: aBoolean,
};

/** What both transports make of their options. `ownUrl` is that of a `mockService`. */
export function settingsFor(
  owner: string,
  options: ServiceOptions,
  callSite: CallSite,
  ownUrl?: string,
): Omit<ServiceSettings, 'url'> {
  requireSetup(owner);
  const scope = currentScope();
  if (scope.ended) {
    throw new UsageError(
      `${owner} was called by the test ${print(scope.title)} after it had ended. Is an "await" missing?`,
    );
  }
  if (options.upstream && !options.recording)
    throw new UsageError(`${owner}: the option "upstream" needs the option "recording".`);
  const contract = contractFor(owner, options);
  return {
    scope,
    callSite,
    ignoresUnmatched: options.onUnmatched === 'ignore',
    acceptsAnySender: options.anySender,
    maxBodyBytes: options.maxBodyBytes ?? 64 * 1024 * 1024,
    contract,
    fallbacks: [
      ...(options.recording ? [recordings().openRecording(owner, options, ownUrl)] : []),
      ...(options.onUnmatched === 'sample' ? [sampleFallback(owner, contract?.wsdl)] : []),
    ],
  };
}
