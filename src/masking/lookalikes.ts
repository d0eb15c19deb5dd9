// What looks like a secret and is none. Masking it would hide nothing, and make a failure unreadable.
import type { Redact, Span } from './names';

const GLANCE = 60;

/** What comes before and after the name of a field, a query key and an element. */
const NAME_PLACES = [
  [/(?:^|[{,\n])[-+\s]*\\*"[\w-]*$/, /^[\w-]*\\*"\s*:/],
  [/(?:^|[?&])[\w-]*$/, /^[\w-]*=/],
  [/<\/?[\w.:-]*$/, /^[\w.:-]*[\s/>]/],
] as const;

export function isPlainWord(text: string): boolean {
  return /^[A-Za-z][a-z]{0,11}$/.test(text);
}

/** What a test of a refusal sends, and what a bug leaves in `Bearer ${token}`. Failures are full of these words. */
export function isStandIn(value: string): boolean {
  return /^(?:undefined|\[object \w+\]|invalid|incorrect|expired|revoked|unknown|missing|password)$/i.test(
    value,
  );
}

/** Test passwords are often words such as "secret", and a string of `redact` is first a name. */
export function mayBeName(text: string, redact: Redact): boolean {
  return isPlainWord(text) || redact.includes(text);
}

export function standsAsName(text: string, [start, end]: Span): boolean {
  const [before, after] = [text.slice(Math.max(0, start - GLANCE), start), text.slice(end, end + GLANCE)];
  return NAME_PLACES.some(([lead, trail]) => lead.test(before) && trail.test(after));
}

/** A payment's `authorization` is a record with an amount and a status. `content` is its JSON or XML. */
export function isBusinessRecord(name: string, content: string, redact: Redact): boolean {
  const isUsersRule = (rule: string | RegExp): boolean =>
    typeof rule === 'string' ? rule.toLowerCase() === name.toLowerCase() : name.search(rule) >= 0;
  return (
    /authorization$/i.test(name) &&
    /^\s*(?:(?:[A-Z]\w* )?\{[\s"'\\]|<[A-Za-z][^>]*>\s*\S)/.test(content) &&
    !/token|secret|key|pass|pwd|credential|signature|bearer|basic|digest|jwt/i.test(content) &&
    !redact.some(isUsersRule)
  );
}

/** In a list of header names, what follows `"cookie"` is the next name. */
export function isHeaderName(text: string): boolean {
  return /^[A-Za-z]+(?:-[A-Za-z\d]+)*$/.test(text);
}
