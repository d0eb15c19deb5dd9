import { aFile, oneOf, type OptionRule } from '../../../base/checkOptions';
import { UsageError } from '../../../base/errors';
import { isPlainObject } from '../../../base/kinds';
import { loadOnce } from '../../../base/loadOnce';
import type { Contract } from './openContract';

export type { Contract };

const contracts = loadOnce(() => require('./openContract') as typeof import('./openContract'));

export interface ContractOptions {
  /** A WSDL 1.1 file, as a file URL or a path; a relative path starts at the test file or the working directory. */
  wsdl?: string | URL;
  /** Which messages are checked against the WSDL. The default is `true`, for requests and replies. */
  validate?: boolean | 'requests' | 'replies';
  /** Local copies of what the WSDL imports from the network, by the location that it gives. */
  wsdlImports?: Record<string, string | URL>;
}

export const contractOptionRules: Record<keyof ContractOptions, OptionRule> = {
  wsdl: aFile,
  validate: oneOf(true, false, 'requests', 'replies'),
  wsdlImports: [
    'an object that maps locations to paths or file URLs',
    (value) => isPlainObject(value) && Object.values(value).every(aFile[1]),
  ],
};

export function contractFor(owner: string, options: ContractOptions): Contract | undefined {
  if (options.wsdl === undefined) {
    const idle = (['validate', 'wsdlImports'] as const).find((key) => options[key]);
    if (idle) throw new UsageError(`${owner}: the option "${idle}" needs the option "wsdl".`);
    return undefined;
  }
  return contracts().openContract(options.wsdl, options.wsdlImports ?? {}, options.validate ?? true);
}
