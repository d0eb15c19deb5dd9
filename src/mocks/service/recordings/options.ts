import { aFile, type OptionRule } from '../../../base/checkOptions';
import { isPlainObject } from '../../../base/kinds';

export interface RecordingOptions {
  /** A HAR file that answers what no stub matches. With `WIRETAP_RECORD=missing` or `all`, it is recorded. */
  recording?:
    | string
    | URL
    | {
        file: string | URL;
        /** XPaths and property paths of the values that change from run to run. */
        ignore?: string | readonly string[];
      };
  /** The base URL of the real service to record. For `mockService`, the default is its own. */
  upstream?: string | URL;
}

export const recordingOptionRules: Record<keyof RecordingOptions, OptionRule> = {
  recording: ['a path, a file URL or { file, ignore }', (value) => aFile[1](value) || isPlainObject(value)],
  upstream: [
    "an http or https URL with no query, such as 'https://billing.example/ws'",
    (value) => /^https?:\/\/[^?#]+$/i.test(String(value)) && URL.canParse(String(value)),
  ],
};
