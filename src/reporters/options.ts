import { resolve } from 'node:path';
import { checkOptions, oneOf, type OptionRule } from '../base/checkOptions';
import { UsageError } from '../base/errors';

/** Paths are relative to the runner's root directory, and may start with `<rootDir>`. */
export interface ReporterOptions {
  /** Which tests have their steps printed to the console. The default is `'failed'`. */
  steps?: 'failed' | 'all' | 'none';
  html?: string;
  json?: string;
  junit?: string;
}

const FORMATS = ['html', 'json', 'junit'] as const;

export interface Output {
  format: (typeof FORMATS)[number];
  path: string;
}

export interface Settings {
  steps: NonNullable<ReporterOptions['steps']>;
  outputs: Output[];
}

const aPath: OptionRule = ['the path of a file', (value) => typeof value === 'string' && value.trim() !== ''];

export function readOptions(owner: string, options: ReporterOptions | undefined, rootDir: string): Settings {
  checkOptions(owner, options, {
    steps: oneOf('failed', 'all', 'none'),
    html: aPath,
    json: aPath,
    junit: aPath,
  });
  const outputs: Output[] = [];
  for (const format of FORMATS) {
    const given = options?.[format];
    if (given === undefined) continue;
    const path = resolve(rootDir, given.replace(/^<rootDir>/, '.'));
    const rival = outputs.find((output) => output.path === path);
    if (rival) {
      throw new UsageError(
        `${owner}: "${rival.format}" and "${format}" both name ${path}. Give each its own file.`,
      );
    }
    outputs.push({ format, path });
  }
  return { steps: options?.steps ?? 'failed', outputs };
}
