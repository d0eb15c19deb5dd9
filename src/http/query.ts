import { toFields, type Fields } from './fields';

/**
 * The fields of a query, with or without its `?`. A name or value that is not UTF-8 keeps its escapes, since its
 * charset is unknown. `URLSearchParams` would turn them all into U+FFFD, and so make different values equal.
 */
export function parseQuery(query: string): Fields<string> {
  const pairs = query.replace(/^\?/, '').matchAll(/(?=[^&])([^&=]*)=?([^&]*)/g);
  return toFields([...pairs].map(([, name, value]) => [decode(name!), decode(value!)]));
}

function decode(escaped: string): string {
  const text = escaped.replaceAll('+', ' ');
  try {
    return text.replace(/(?:%[\da-f]{2})+/gi, decodeURIComponent);
  } catch {
    return text.replace(/%[\da-f]{2}/gi, (escape) =>
      /^%(?:[89a-f]|25)/i.test(escape) ? escape.toUpperCase() : decodeURIComponent(escape),
    );
  }
}
