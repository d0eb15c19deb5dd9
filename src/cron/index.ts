export type { CronDate } from './dates';
export type { CronDialect } from './dialects';
export { type Cron, type CronFields, parseCron } from './parseCron';
export type { CronOptions } from './settings';
