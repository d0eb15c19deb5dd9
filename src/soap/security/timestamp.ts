import { print } from '../../base/print';
import { plural } from '../../base/text';
import type { Element } from '../../xml/dom';
import { WSU } from '../../xml/namespaces';
import { textOf } from './header';

// The defaults of WSS4J, on which most Java servers stand.
export const LIFETIME_MS = 300_000;
const CLOCK_SKEW_MS = 60_000;

/** Why a server whose clock shows `now` would refuse a wsu:Timestamp. */
export function timestampFault(timestamp: Element, now: number): string | undefined {
  const [created, expires] = ['Created', 'Expires'].map((name) => textOf(timestamp, WSU, name)?.trim());
  if (created === undefined) return 'The Timestamp has no Created.';
  const unreadable = [created, expires].find((text) => text !== undefined && Number.isNaN(instantOf(text)));
  if (unreadable !== undefined)
    return `The Timestamp holds ${print(unreadable, 60)}, which is no xs:dateTime.`;

  const clock = `The test's clock shows ${new Date(now).toISOString()}.`;
  const start = instantOf(created);
  if (start > now + CLOCK_SKEW_MS)
    return `The Timestamp was created at ${created}, ${seconds(start - now)} in the future. ${clock}`;
  const end = expires === undefined ? start + LIFETIME_MS : instantOf(expires);
  if (now < end)
    return end < start ? `The Timestamp expires at ${expires}, before it was created.` : undefined;
  const when =
    expires === undefined ? `five minutes after ${created}, as it has no Expires` : `at ${expires}`;
  return `The Timestamp expired ${seconds(now - end)} ago, ${when}. ${clock}`;
}

/** A time with no zone is in UTC, as WS-Security asks of all. */
function instantOf(text: string): number {
  const parts = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(Z|[+-]\d\d:\d\d)?$/.exec(text);
  // Date takes 30 February for a day in March.
  const isDay = new Date(text.slice(0, 10)).getUTCDate() === Number(text.slice(8, 10));
  return parts && isDay ? Date.parse(parts[1] ? text : `${text}Z`) : NaN;
}

function seconds(milliseconds: number): string {
  return plural(Math.round(milliseconds / 1000), 'second');
}
