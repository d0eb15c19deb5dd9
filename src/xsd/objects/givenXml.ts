// The key `$xml`, and what fills a wildcard in its absence.
import { isUsageError } from '../../base/errors';
import { escapeXmlContent } from '../../base/escapeXml';
import { isElement, isNode, isText, rootOf, type Node } from '../../xml/dom';
import { markupOf } from '../../xml/markup';
import { XSI } from '../../xml/namespaces';
import { expandedName } from '../../xml/qname';
import { parseXml, readXmlNode } from '../../xml/read';
import { partsOf } from '../../xml/XmlTemplate';
import { simpleBuiltIn } from '../model/builtIns';
import type { Wildcard } from '../model/components';
import type { OutputElement } from './output';
import { ownAttribute } from './writeValue';
import { refuse, type Writing } from './writing';

/** The elements and text in XML sources. A string or a template may hold several of them. */
export function nodesIn(given: unknown, path: string, writing: Writing): Node[] {
  try {
    return [given].flat().flatMap((source): Node[] => {
      if (isNode(source) && isText(source)) return [source];
      const text = partsOf(source) ? String(source) : source;
      if (typeof text !== 'string' || /^\s*<\?xml\s/.test(text)) return [rootOf(readXmlNode(source))];
      return rootOf(parseXml(`<xml>${text}</xml>`)).childNodes.filter(
        (node) => isElement(node) || isText(node),
      );
    });
  } catch (error) {
    if (!isUsageError(error)) throw error;
    return refuse(writing, path, error.message) ?? [];
  }
}

export function markupOfNode(node: Node): string {
  return isText(node) ? escapeXmlContent(node.nodeValue!) : markupOf(node);
}

/** An element of our own. A strict wildcard takes one that no schema declares, as long as it names its type. */
export function fillWildcard({ namespaces, isNegated, isStrict }: Wildcard): OutputElement {
  return {
    name: expandedName(isNegated ? 'urn:sample' : namespaces[0]!, 'sample'),
    attributes: isStrict ? [ownAttribute(`Q{${XSI}}type`, simpleBuiltIn('string').name!, 'QName')] : [],
    children: [],
  };
}
