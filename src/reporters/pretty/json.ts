import { lineBreak, type Token } from './tokens';

const PIECE = /"(?:[^"\\]|\\[^]?)*"?|[{[]\s*[}\]]|[{}[\],:]|[^\s"{}[\],:][^"{}[\],:\n]*|\n/g;

/** Indents without parsing, so that long numbers, repeated keys and a body that was cut stay as they were sent. */
export function jsonTokens(json: string): Token[] {
  const pieces = json.trim().match(PIECE) ?? [];
  const tokens: Token[] = [];
  let depth = 0;
  pieces.forEach((piece, index) => {
    if (piece === '{' || piece === '[') tokens.push(['plain', piece], lineBreak(++depth));
    else if (piece === '}' || piece === ']') tokens.push(lineBreak(--depth), ['plain', piece]);
    else if (piece === ',') tokens.push(['plain', piece], lineBreak(depth));
    else if (piece === ':') tokens.push(['plain', ': ']);
    else if (piece.startsWith('"')) tokens.push([pieces[index + 1] === ':' ? 'name' : 'string', piece]);
    else if (/^[{[]/.test(piece)) tokens.push(['plain', piece.replace(/\s/g, '')]);
    else if (piece !== '\n') tokens.push(['literal', piece.trimEnd()]);
    else if (depth === 0) tokens.push(lineBreak(0));
  });
  return tokens;
}
