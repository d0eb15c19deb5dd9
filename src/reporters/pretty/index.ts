import { jsonTokens } from './json';
import type { Token } from './tokens';
import { xmlTokens } from './xml';

/** An XML or JSON body, indented. Anything else, also an error page that claims to be either, gives `undefined`. */
export function prettyTokens({ body, mediaType }: { body: string; mediaType?: string }): Token[] | undefined {
  const claims = (format: string): boolean => mediaType?.toLowerCase().includes(format) ?? false;
  if (/^\s*</.test(body) && (claims('xml') || /^\s*<(?:\?xml|[^>]*\sxmlns\b)/.test(body)))
    return xmlTokens(body);
  if (/^\s*[{[]/.test(body) && (claims('json') || /^\s*(?:\[\s*)?\{\s*"/.test(body))) return jsonTokens(body);
  return undefined;
}
