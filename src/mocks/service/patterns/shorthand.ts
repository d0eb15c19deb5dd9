import { UsageError } from '../../../base/errors';
import { print } from '../../../base/print';
import type { Fields } from '../../../http/fields';
import { parseQuery } from '../../../http/query';

export const COMMON_METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];

type Shorthand = { operation: string } | { method?: string; path: string; query?: Fields<string> };

/** Reads `'POST /orders/:id?dry=1'`, `'/orders'` or `'CreateInvoice'`. */
export function parseShorthand(text: string): Shorthand {
  const [, method, path, query] = /^(?:([A-Za-z-]+) +)?([/*][^?]*)(?:\?(.*))?$/s.exec(text) ?? [];
  if (path !== undefined) {
    return {
      ...(method && { method }),
      path,
      ...(query && { query: parseQuery(query) }),
    };
  }
  const isMethod = COMMON_METHODS.includes(text);
  if (!isMethod && /^[A-Za-z_\xc0-\uffff][\w.\xb7-\uffff-]*$/.test(text)) return { operation: text };
  throw new UsageError(
    `The pattern ${print(text, 120)} is neither a route, such as 'POST /orders/:id', nor a SOAP operation name. ` +
      adviceFor(text, isMethod),
  );
}

function adviceFor(text: string, isMethod: boolean): string {
  if (isMethod) return `For any ${text} request, use { method: '${text}' }.`;
  if (text.trimStart().startsWith('<')) return 'To compare XML, use { payload } or { xml }.';
  if (/^\S+:\S+$/.test(text))
    return 'Paths are relative to the base URL, operations have no prefix, and an action goes in { action }.';
  return 'A path starts with "/" and is relative to the base URL.';
}
