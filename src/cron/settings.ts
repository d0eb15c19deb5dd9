import { aString, checkOptions, oneOf, type OptionRule } from '../base/checkOptions';
import { configurationOf } from '../lifecycle/config';
import type { CronDialect } from '../lifecycle/cronDialects';
import { DIALECTS } from './dialects';
import { type Zone, zoneNamed } from './zone';

export interface CronOptions {
  /** The scheduler whose rules apply. The default is the configured one, or else follows from the shape. */
  dialect?: CronDialect;
  /** An IANA name such as `Europe/Berlin`. The default is the configured one, or else UTC. */
  timeZone?: string;
}

export interface CronSettings {
  readonly dialect: CronDialect | undefined;
  readonly zone: Zone;
}

/** Checks the options, and fills them in from the configuration in force. */
export function cronSettings(
  owner: string,
  options: CronOptions | undefined,
  moreRules?: Record<string, OptionRule>,
): CronSettings {
  checkOptions(owner, options, { ...moreRules, dialect: oneOf(...Object.keys(DIALECTS)), timeZone: aString });
  const defaults = configurationOf().cron;
  return {
    dialect: options?.dialect ?? defaults?.dialect,
    zone: zoneNamed(options?.timeZone ?? defaults?.timeZone ?? 'UTC'),
  };
}
