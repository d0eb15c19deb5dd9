// Reads everyday XML without building a tree. It reports no errors: at anything unusual or wrong it gives up.
import { NOT_XML_CHARACTER } from '../base/escapeXml';
import { withoutDeclaration } from '../xml/input/parse';
import { isBlank } from '../xml/whiteSpace';

export interface PlainXmlHandler {
  /** Names are as written, with any prefix. */
  open(name: string, attributes: readonly [name: string, value: string][]): void;
  text(data: string): void;
  comment(): void;
  close(): void;
}

const LETTER = String.raw`a-zA-Z_\xc0-\xd6\xd8-\xf6\xf8-\u02ff`;
const NAME = String.raw`[${LETTER}][${LETTER}\d.-]*(?::[${LETTER}][${LETTER}\d.-]*)?`;
const START = new RegExp(`<(${NAME})`, 'y');
const ATTRIBUTE = new RegExp(`[ \t\n]+(${NAME})[ \t\n]*=[ \t\n]*(?:"([^<"]*)"|'([^<']*)')`, 'y');
const TAG_END = /[ \t\n]*\/?>/y;
const REFERENCE = /&(?:(lt|gt|amp|quot|apos);|#(\d{1,7});|#x([\da-fA-F]{1,6});)?/g;
const PREDEFINED = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

const GIVE_UP = Symbol('not plain XML');

/** Ends the scan. A handler may call it too. */
export function giveUp(): never {
  throw GIVE_UP;
}

/** False if the text is malformed, or has a DOCTYPE, an instruction or a name with other than Latin letters. */
export function scanPlainXml(source: string, handler: PlainXmlHandler): boolean {
  try {
    return !NOT_XML_CHARACTER.test(source) && scan(withoutDeclaration(source), handler);
  } catch (error) {
    if (error !== GIVE_UP) throw error;
    return false;
  }
}

function scan(text: string, handler: PlainXmlHandler): boolean {
  const unclosed: string[] = [];
  let hasRoot = false;
  let at = 0;
  for (let open = text.indexOf('<'); open >= 0; open = text.indexOf('<', at)) {
    const isInside = unclosed.length > 0;
    if (open > at) {
      const data = text.slice(at, open);
      if (isInside ? data.includes(']]>') : !isBlank(data)) giveUp();
      if (isInside) handler.text(resolveReferences(data));
    }
    if (text[open + 1] === '/') {
      const name = unclosed.pop() ?? giveUp();
      at = endOfTag(text, open + 2 + name.length);
      if (!text.startsWith(name, open + 2) || text[at - 2] === '/') giveUp();
      handler.close();
    } else if (text[open + 1] === '!') {
      at = scanSection(text, open, isInside ? handler : undefined);
    } else {
      if (hasRoot && !isInside) giveUp();
      hasRoot = true;
      at = scanStartTag(text, open, handler, unclosed);
    }
  }
  return hasRoot && unclosed.length === 0 && isBlank(text.slice(at));
}

/** A comment, or CDATA. Outside the root there is no handler. Gives the end. */
function scanSection(text: string, open: number, handler: PlainXmlHandler | undefined): number {
  if (text.startsWith('<!--', open)) {
    const close = text.indexOf('--', open + 4);
    if (close < 0 || text[close + 2] !== '>') giveUp();
    handler?.comment();
    return close + 3;
  }
  const close = text.indexOf(']]>', open);
  if (!handler || close < 0 || !text.startsWith('<![CDATA[', open)) giveUp();
  handler.text(text.slice(open + '<![CDATA['.length, close));
  return close + 3;
}

/** Gives the end of the tag. */
function scanStartTag(text: string, open: number, handler: PlainXmlHandler, unclosed: string[]): number {
  START.lastIndex = open;
  const name = (START.exec(text) ?? giveUp())[1]!;
  const attributes: [string, string][] = [];
  let at = START.lastIndex;
  while (text[at] !== '>') {
    ATTRIBUTE.lastIndex = at;
    const match = ATTRIBUTE.exec(text);
    if (!match) break;
    at = ATTRIBUTE.lastIndex;
    attributes.push([match[1]!, resolveReferences((match[2] ?? match[3]!).replace(/[\t\n]/g, ' '))]);
  }
  const end = endOfTag(text, at);
  handler.open(name, attributes);
  if (text[end - 2] === '/') handler.close();
  else unclosed.push(name);
  return end;
}

function endOfTag(text: string, at: number): number {
  if (text[at] === '>') return at + 1;
  TAG_END.lastIndex = at;
  return TAG_END.test(text) ? TAG_END.lastIndex : giveUp();
}

function resolveReferences(data: string): string {
  if (!data.includes('&')) return data;
  return data.replace(REFERENCE, (_, name?: keyof typeof PREDEFINED, decimal?: string, hex?: string) => {
    if (name) return PREDEFINED[name];
    const code = decimal ? Number(decimal) : parseInt(hex ?? giveUp(), 16);
    const character = code > 0x10ffff ? giveUp() : String.fromCodePoint(code);
    return NOT_XML_CHARACTER.test(character) ? giveUp() : character;
  });
}
