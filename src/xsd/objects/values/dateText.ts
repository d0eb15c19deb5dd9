/** What each kind of date makes of the text of `toISOString`. */
const DATE_FORMS: Record<string, string | undefined> = {
  date: '$1-$2-$3',
  time: '$4Z',
  gYearMonth: '$1-$2',
  gYear: '$1',
  gMonthDay: '--$2-$3',
  gMonth: '--$2',
  gDay: '---$3',
};

/** A Date in UTC, as much of it as the built-in type holds. */
export function dateText(date: Date, builtIn: string): string | undefined {
  const text = (date.toJSON() as string | null)?.replace(/^(?:\+|(-))0{1,2}(?=\d{4})/, '$1');
  return text?.replace(/^(-?\d+)-(\d+)-(\d+)T(.*)Z$/, DATE_FORMS[builtIn] ?? '$&');
}
