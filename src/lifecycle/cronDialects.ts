/** The schedulers that `configure` and the cron matchers know by name. */
export const CRON_DIALECTS = [
  'unix',
  'quartz',
  'spring',
  'aws',
  'cron',
  'node-cron',
  'cron-parser',
  'croner',
] as const;

export type CronDialect = (typeof CRON_DIALECTS)[number];
