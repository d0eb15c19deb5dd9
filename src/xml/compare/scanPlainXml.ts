// Most of the time of a comparison would go into building two full DOMs. This reads everyday XML into light nodes
// instead. It reports no errors: at anything unusual or wrong it gives up, and slimdom decides.
import { NOT_XML_CHARACTER } from '../../base/escapeXml';
import { COMMENT_NODE, DOCUMENT_NODE, ELEMENT_NODE, TEXT_NODE } from '../dom';
import { MAX_DEPTH } from '../input/limits';
import { withoutDeclaration } from '../input/parse';
import { XML, XMLNS } from '../namespaces';
import { isBlank } from '../whiteSpace';
import { LightNode } from './LightNode';

const LETTER = String.raw`a-zA-Z_\xc0-\xd6\xd8-\xf6\xf8-\u02ff`;
const NAME = String.raw`[${LETTER}][${LETTER}\d.-]*(?::[${LETTER}][${LETTER}\d.-]*)?`;
const START = new RegExp(`<(${NAME})`, 'y');
const ATTRIBUTE = new RegExp(`[ \t\n]+(${NAME})[ \t\n]*=[ \t\n]*(?:"([^<"]*)"|'([^<']*)')`, 'y');
const TAG_END = /[ \t\n]*\/?>/y;
const REFERENCE = /&(?:(lt|gt|amp|quot|apos);|#(\d{1,7});|#x([\da-fA-F]{1,6});)?/g;
const PREDEFINED = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/** Duplicates are found by trying every pair. */
const MAX_ATTRIBUTES = 64;

const GIVE_UP = Symbol('not plain XML');

function giveUp(): never {
  throw GIVE_UP;
}

/** The document, or `undefined` if it is malformed or has a DOCTYPE, an instruction or names beyond Latin letters. */
export function scanPlainXml(source: string): LightNode | undefined {
  try {
    return NOT_XML_CHARACTER.test(source) ? undefined : scan(withoutDeclaration(source));
  } catch (error) {
    if (error !== GIVE_UP) throw error;
    return undefined;
  }
}

function scan(text: string): LightNode {
  const document = new LightNode(DOCUMENT_NODE, '#document');
  document.scope = new Map([['xml', XML]]).set('xmlns', XMLNS);
  let parent = document;
  let depth = 0;
  let at = 0;
  for (let open = text.indexOf('<'); open >= 0; open = text.indexOf('<', at)) {
    if (open > at) {
      const data = text.slice(at, open);
      if (depth === 0 ? !isBlank(data) : data.includes(']]>')) giveUp();
      if (depth > 0) parent.append(new LightNode(TEXT_NODE, '#text', resolveReferences(data)));
    }
    if (text[open + 1] === '/') {
      if (depth-- === 0 || !text.startsWith(parent.nodeName, open + 2)) giveUp();
      at = endOfTag(text, open + 2 + parent.nodeName.length);
      if (text[at - 2] === '/') giveUp();
      parent = parent.parentNode!;
    } else if (text[open + 1] === '!') {
      at = scanSection(text, open, depth > 0 ? parent : undefined);
    } else {
      if (depth === MAX_DEPTH || (depth === 0 && document.firstChild)) giveUp();
      at = scanStartTag(text, open, parent);
      if (text[at - 2] === '/') continue;
      parent = parent.lastChild!;
      depth++;
    }
  }
  return depth === 0 && document.firstChild && isBlank(text.slice(at)) ? document : giveUp();
}

/** A comment, or CDATA inside an element. Gives its end. */
function scanSection(text: string, open: number, parent: LightNode | undefined): number {
  if (text.startsWith('<!--', open)) {
    const close = text.indexOf('--', open + 4);
    if (close < 0 || text[close + 2] !== '>') giveUp();
    parent?.append(new LightNode(COMMENT_NODE, '#comment'));
    return close + 3;
  }
  const close = text.indexOf(']]>', open);
  if (!parent || close < 0 || !text.startsWith('<![CDATA[', open)) giveUp();
  parent.append(new LightNode(TEXT_NODE, '#text', text.slice(open + '<![CDATA['.length, close)));
  return close + 3;
}

/** Appends the element to `parent`, and gives the end of the tag. */
function scanStartTag(text: string, open: number, parent: LightNode): number {
  START.lastIndex = open;
  const element = new LightNode(ELEMENT_NODE, (START.exec(text) ?? giveUp())[1]!);
  let at = START.lastIndex;
  while (text[at] !== '>') {
    ATTRIBUTE.lastIndex = at;
    const match = ATTRIBUTE.exec(text);
    if (!match) break;
    at = ATTRIBUTE.lastIndex;
    element.addAttribute(match[1]!, resolveReferences((match[2] ?? match[3]!).replace(/[\t\n]/g, ' ')));
  }
  bindNamespaces(element, parent.scope!);
  parent.append(element);
  return endOfTag(text, at);
}

function endOfTag(text: string, at: number): number {
  if (text[at] === '>') return at + 1;
  TAG_END.lastIndex = at;
  return TAG_END.test(text) ? TAG_END.lastIndex : giveUp();
}

function bindNamespaces(element: LightNode, inherited: ReadonlyMap<string, string>): void {
  const { attributes, prefix } = element;
  if (attributes.length > MAX_ATTRIBUTES || prefix === 'xmlns') giveUp();
  let own: Map<string, string> | undefined;
  for (const attribute of attributes) {
    if (attribute.prefix !== 'xmlns' && attribute.nodeName !== 'xmlns') continue;
    const [declared, uri] = [attribute.prefix ? attribute.localName : '', attribute.nodeValue!];
    if (uri === XML || uri === XMLNS || declared.startsWith('xml') || (declared !== '' && uri === ''))
      giveUp();
    (own ??= new Map(inherited)).set(declared, uri);
    attribute.namespaceURI = XMLNS;
  }
  const scope = (element.scope = own ?? inherited);
  element.namespaceURI = prefix ? (scope.get(prefix) ?? giveUp()) : scope.get('') || null;
  for (const attribute of attributes) {
    if (attribute.prefix) attribute.namespaceURI = scope.get(attribute.prefix) ?? giveUp();
    for (const earlier of attributes) {
      if (earlier === attribute) break;
      if (earlier.localName === attribute.localName && earlier.namespaceURI === attribute.namespaceURI)
        giveUp();
    }
  }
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
