import { slimdom, type Document, type Node } from '../dom';
import { adaptNodes } from '../nodesInTests';
import { checkText, checkTreeDepth, ENTITY_LIMITS } from './limits';
import { parseError } from './parseError';
import { noteNodeCount, requireRoomFor } from './size';

const texts = new WeakMap<Node, string>();

/** Parses a document within the limits. Anything wrong with it is a `SubjectError`. */
export function parseXml(text: string): Document {
  const nodes = checkText(text);
  requireRoomFor(nodes, 'parse');
  adaptNodes(slimdom());
  let document: Document;
  try {
    document = slimdom().parseXmlDocument(text.slice(startOfMarkup(text)), ENTITY_LIMITS);
  } catch (error) {
    const normalized = text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
    throw parseError(error, normalized, startOfMarkup(normalized));
  }
  // Entities can hold elements, which the check of the text does not see.
  if (document.doctype) checkTreeDepth(document.documentElement!);
  texts.set(document, text);
  noteNodeCount(document, nodes);
  return document;
}

export function textParsedInto(document: Node): string | undefined {
  return texts.get(document);
}

/** A template literal puts white space before the declaration, where XML allows none. */
function startOfMarkup(text: string): number {
  return /^[\ufeff \t\r\n]*/.exec(text)![0].length;
}

const DECLARATION =
  /^<\?xml[ \t\r\n]+version[ \t\r\n]*=[ \t\r\n]*(["'])1\.\d+\1(?:[ \t\r\n]+encoding[ \t\r\n]*=[ \t\r\n]*(["'])[a-zA-Z][\w.-]*\2)?(?:[ \t\r\n]+standalone[ \t\r\n]*=[ \t\r\n]*(["'])(?:yes|no)\3)?[ \t\r\n]*\?>/;

/** Decoded text without the declaration, whose encoding no longer holds. Lines stay put, and end in line feeds. */
export function withoutDeclaration(text: string): string {
  const start = startOfMarkup(text);
  const end = start + (DECLARATION.exec(text.slice(start, start + 1000))?.[0].length ?? 0);
  return (text.slice(0, end).replace(/[^\r\n]/g, '') + text.slice(end)).replace(/\r\n?/g, '\n');
}
