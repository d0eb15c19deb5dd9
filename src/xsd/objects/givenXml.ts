// The key `$xml`, and what fills a wildcard in its absence.
import { isUsageError } from '../../base/errors';
import { escapeXmlContent } from '../../base/escapeXml';
import { isElement, isNode, isText, rootOf, type Node } from '../../xml/dom';
import { markupOf } from '../../xml/markup';
import { expandedName, splitName } from '../../xml/qname';
import { parseXml, readXmlNode } from '../../xml/read';
import { partsOf } from '../../xml/XmlTemplate';
import { ANY_TYPE, elementOf } from '../model/builtIns';
import type { ElementDeclaration, SchemaModel, Type, Wildcard } from '../model/components';
import { isAbstract } from '../model/derivation';
import { takesNamespace } from '../model/wildcards';
import { lowestType } from './height';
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

/**
 * A strict wildcard needs an element that the schema declares, and gets the smallest that is not one of those
 * `around` it. Any other gets an element of our own.
 */
export function elementFor(
  wildcard: Wildcard,
  around: readonly Type[],
  model: SchemaModel,
): ElementDeclaration | undefined {
  const { namespaces, isNegated, isStrict } = wildcard;
  if (!isStrict)
    return elementOf(expandedName(isNegated ? 'urn:sample' : namespaces[0]!, 'sample'), ANY_TYPE);
  const declared = model
    .names('element')
    .filter((name) => takesNamespace(wildcard, splitName(name).namespace))
    .map((name) => model.element(name)!)
    .filter((element) => !element.isAbstract && !isAbstract(element.type) && !around.includes(element.type));
  const types = declared.map(({ type }) => type);
  return declared[types.indexOf(lowestType(types, model)!)];
}
