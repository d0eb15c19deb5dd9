const TOKEN = /'[^']*'|"[^"]*"|Q\{[^}]*\}|\(:.*?:\)|\/\/?|\s+|[^]/gs;

/** Calls and brackets that open before the path, as in `not(exists(//a))`. `text()` is a step. */
const OPENING = /^\s*(?:(?!(?:text|node|comment|element|attribute)\()(?:[\w:-]+\s*\(\s*(?!\))))*/;

/**
 * The text of the first path in an expression, cut before each step and predicate:
 * `count(/a/b[c]) = 1` gives `/a`, `/b` and `[c]`. fontoxpath's syntax tree has no positions to do this with.
 */
export function firstPathIn(expression: string): string[] {
  if (/^\s*(?:some|every|for|let)\s+\$/.test(expression.replace(OPENING, ''))) return [];
  const tokens = expression.replace(OPENING, '').match(TOKEN) ?? [];
  const parts = [''];
  let depth = 0;
  for (const [index, token] of tokens.entries()) {
    if (depth === 0) {
      const joins = /^[/[]/.test(tokens[index + 1] ?? '') || tokens[index - 1]?.startsWith('/');
      if (/^[),=<>!|+]$/.test(token) || (/^\s/.test(token) && !joins)) break;
      if (/^[/[]/.test(token) && parts.at(-1) !== '') parts.push('');
    }
    if (/^[([{]$/.test(token)) depth++;
    if (/^[)\]}]$/.test(token)) depth--;
    parts[parts.length - 1] += token;
  }
  return parts.filter(Boolean);
}
