/** The schedulers that `configure` and the cron matchers know by name. */
export const CRON_DIALECTS = ['unix', 'quartz', 'spring', 'aws'] as const;

export type CronDialect = (typeof CRON_DIALECTS)[number];
