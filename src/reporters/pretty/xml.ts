import { lineBreak, type Token } from './tokens';

const PIECE =
  /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<\?[^]*?(?:\?>|$)|<(?:"[^"<]*"|'[^'<]*'|[^<>])*>?|[^<]+/g;
const PIECE_OF_TAG = /(^<\/?[^\s/>]*|\/?>$)|("[^"]*"?|'[^']*'?)|([^\s="'/>]+)|[^]/g;

const isText = (piece: string): boolean => !piece.startsWith('<') || piece.startsWith('<![CDATA[');
const isEndTag = (piece = ''): boolean => piece.startsWith('</');
const isStartTag = (piece = ''): boolean => /^<[^!?/]/.test(piece) && !piece.endsWith('/>');

/** Indents without parsing, since the body worth reading is often malformed or cut. Text stays as it is. */
export function xmlTokens(xml: string): Token[] {
  const pieces = (xml.match(PIECE) ?? []).filter(
    (piece, index, all) => piece.trim() !== '' || (isStartTag(all[index - 1]) && isEndTag(all[index + 1])),
  );
  const tokens: Token[] = [];
  let depth = 0;
  pieces.forEach((piece, index) => {
    const previous = pieces[index - 1];
    if (isEndTag(piece)) depth--;
    const isInline =
      !previous || isText(previous) || isText(piece) || (isStartTag(previous) && isEndTag(piece));
    if (!isInline) tokens.push(lineBreak(depth));
    if (isStartTag(piece)) depth++;

    if (isText(piece)) tokens.push(['plain', piece]);
    else if (/^<[!?]/.test(piece)) tokens.push(['comment', piece]);
    else {
      for (const [text, tag, value, name] of piece.matchAll(PIECE_OF_TAG)) {
        tokens.push([tag ? 'tag' : value ? 'string' : name ? 'name' : 'plain', text]);
      }
    }
  });
  return tokens;
}
