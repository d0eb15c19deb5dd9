export type { CronDate } from './dates';
export type { CronDialect } from '../lifecycle/cronDialects';
export { type Cron, type CronFields, parseCron } from './parseCron';
export type { CronOptions } from './settings';
