import { slimdom, type Document, type Node } from '../dom';
import { checkText, checkTreeDepth, ENTITY_LIMITS } from './limits';
import { parseError } from './parseError';

const texts = new WeakMap<Node, string>();

/** Parses a document within the limits. Anything wrong with it is a `SubjectError`. */
export function parseXml(text: string): Document {
  checkText(text);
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
  return document;
}

export function textParsedInto(document: Node): string | undefined {
  return texts.get(document);
}

/** A template literal puts white space before the declaration, where XML allows none. */
export function startOfMarkup(text: string): number {
  return /^[\ufeff \t\r\n]*/.exec(text)![0].length;
}
