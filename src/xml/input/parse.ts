import { slimdom, type Document } from '../dom';
import { checkText, checkTreeDepth, ENTITY_LIMITS } from './limits';
import { parseError } from './parseError';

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
  return document;
}

/** A template literal puts white space before the declaration, where XML allows none. */
export function startOfMarkup(text: string): number {
  return /^[\ufeff \t\r\n]*/.exec(text)![0].length;
}
