import { isElement, type Element } from '../../xml/dom';
import { expandedName } from '../../xml/qname';
import { isBlank } from '../../xml/whiteSpace';
import { ANY_TYPE } from '../model/builtIns';
import type { ComplexType, ElementDeclaration, Wildcard } from '../model/components';
import { takesNamespace } from '../model/wildcards';
import { arrange } from './arrange';
import { checkArrangement } from './checkArrangement';
import { elementFor, markupOfNode, nodesIn } from './givenXml';
import { keyOf, layoutOf, type Layout } from './layout';
import type { OutputElement } from './output';
import { refuse, type Fields, type Place, type Writing } from './writing';

export type WriteChild = (element: ElementDeclaration, value: unknown, path: string) => OutputElement;

/** The children of an element in the schema's order: those that `fields` gives, and those that are required. */
export function writeChildren(
  type: ComplexType,
  fields: Fields,
  { path, filling }: Place,
  writeChild: WriteChild,
  writing: Writing,
): OutputElement['children'] {
  const layout = layoutOf(type);
  const items = itemsByKey(layout, fields, path, writing);
  const nodes = fields.has('$xml') ? nodesIn(fields.get('$xml'), `${path}.$xml`, writing) : [];
  const foreign = nodes.filter(isElement);
  const texts = nodes.filter((node) => !isElement(node) && (type.isMixed || !isBlank(node.nodeValue!)));
  if (!type.isMixed && texts.length > 0)
    refuse(writing, `${path}.$xml`, 'it holds text, and the schema allows only elements');

  // Only the XML itself can say where the text goes between its elements.
  const keys = type.isMixed ? foreign.map((node) => keyOfNode(layout, node)) : [];
  if (keys.length > 0 && (texts.length > 0 || keys.some((key) => layout.elements.has(key)))) {
    const apart = [...items.keys()].find((key) => !keys.includes(key));
    if (apart)
      refuse(writing, path, `$xml is the whole of this mixed content, so ${apart} must be inside it`);
    return nodes.map(markupOfNode);
  }
  if (foreign.length > 0) items.set('$xml', foreign);

  const takes = (wildcard: Wildcard, left: number): boolean =>
    takesNamespace(wildcard, foreign.at(-left)!.namespaceURI ?? '');
  const counts = new Map(Array.from(items, ([key, values]) => [key, values.length]));
  const arrangement = arrange(layout.root, counts, takes, writing.model);
  checkArrangement(arrangement, layout, items, path, writing);

  const written = new Map<string, number>();
  const children = arrangement.children.map(({ slot, isGiven }) => {
    const index = written.get(slot.key) ?? 0;
    if (isGiven || slot.kind === 'element') written.set(slot.key, index + 1);
    const childPath = `${path}.${slot.key}${layout.ranges.get(slot.key)!.max > 1 ? `[${index}]` : ''}`;
    // SOAP encoding takes a member that is left out for nil.
    const mayBeAbsent = writing.encoding && slot.kind === 'element' && slot.element.isNillable;
    if (!isGiven && filling.length === 0 && !mayBeAbsent) writing.filled.push(childPath);
    if (slot.kind === 'element')
      return writeChild(slot.element, isGiven ? items.get(slot.key)![index] : undefined, childPath);
    if (isGiven) return markupOfNode(foreign[index]!);
    const element = elementFor(slot.wildcard, [...filling, type], writing.model);
    if (element) return writeChild(element, undefined, childPath);
    return (
      refuse(
        writing,
        childPath,
        'it is required, and the schema declares no element that fits there. Give one',
      ) ?? ''
    );
  });
  return [...texts.map(markupOfNode), ...children];
}

function keyOfNode({ elements }: Layout, { namespaceURI, localName }: Element): string {
  return keyOf(elements, { name: expandedName(namespaceURI, localName), localName });
}

function itemsByKey(
  { elements, ranges }: Layout,
  fields: Fields,
  path: string,
  writing: Writing,
): Map<string, unknown[]> {
  const items = new Map<string, unknown[]>();
  for (const [key, value] of fields) {
    const element = elements.get(key);
    if (!element) continue;
    const repeats = ranges.get(key)!.max > 1;
    if (!Array.isArray(value)) items.set(key, [value]);
    else if (repeats) items.set(key, value);
    else if (takesArray(element) || (writing.encoding && element.type === ANY_TYPE)) items.set(key, [value]);
    else refuse(writing, `${path}.${key}`, 'it occurs only once, so it takes no array');
  }
  return items;
}

/** Whether the value of one such element may be an array. */
function takesArray({ type }: ElementDeclaration): boolean {
  const text = type.kind === 'simple' ? type : type.text;
  return (
    (type.kind === 'complex' && !!type.arrayOf) || !!text?.item || !!text?.members?.some(({ item }) => item)
  );
}
