import { print } from '../../base/print';
import { plural } from '../../base/text';
import { isElement, type Element } from '../../xml/dom';
import { expandedName } from '../../xml/qname';
import { isBlank } from '../../xml/whiteSpace';
import { ANY_TYPE } from '../model/builtIns';
import type { ComplexType, ElementDeclaration, Wildcard } from '../model/components';
import { takesNamespace } from '../model/wildcards';
import { arrange, type Arrangement } from './arrange';
import { elementFor, markupOfNode, nodesIn } from './givenXml';
import { keyOf, layoutOf, type Layout, type Slot } from './layout';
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
  if (foreign.length > 0 || texts.length > 0) items.set('$xml', foreign);

  if (type.isMixed && foreign.length > 0) {
    // Only the XML itself can say where the text goes between its elements.
    const keys = foreign.map((node) =>
      keyOf(layout.elements, { name: nameOf(node), localName: node.localName }),
    );
    const apart = [...items.keys()].filter((key) => key !== '$xml' && !keys.includes(key));
    if (apart.length === 0) return nodes.map(markupOfNode);
    if (texts.length > 0 || layout.wildcards.length === 0)
      return (
        refuse(writing, path, `$xml is the whole of this mixed content, so ${apart[0]} must be inside it`) ??
        []
      );
  }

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
    if (!isGiven && filling.length === 0) writing.filled.push(childPath);
    if (slot.kind === 'element')
      return writeChild(slot.element, isGiven ? items.get(slot.key)![index] : undefined, childPath);
    if (isGiven) return markupOfNode(foreign[index]!);
    return writeChild(elementFor(slot.wildcard, [...filling, type], writing.model), undefined, childPath);
  });
  return [...texts.map(markupOfNode), ...children];
}

function nameOf({ namespaceURI, localName }: Element): string {
  return expandedName(namespaceURI, localName);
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
export function takesArray({ type }: ElementDeclaration): boolean {
  const text = type.kind === 'simple' ? type : type.text;
  return (
    (type.kind === 'complex' && !!type.arrayOf) || !!text?.item || !!text?.members?.some(({ item }) => item)
  );
}

/** What is given is written exactly, so a key with too few items is as wrong as one with too many. */
function checkArrangement(
  { children, left, isImpossible }: Arrangement,
  layout: Layout,
  items: ReadonlyMap<string, readonly unknown[]>,
  path: string,
  writing: Writing,
): void {
  if (isImpossible)
    refuse(writing, path, 'it requires an abstract element, and the schema has none to stand in for it');
  for (const [key, { length }] of items) {
    if (key === '$xml' && length === 0) continue;
    const placed = children.filter(({ slot }) => slot.key === key).length;
    const unplaced = left.get(key)!;
    if (placed === length && unplaced === 0) continue;
    const stranger = key === '$xml' && (items.get(key)!.at(-unplaced) as Element);
    const rival = [...items.keys()].find(
      (other) => left.get(other) === 0 && areRivals(layout.root!, key, other),
    );
    const { max } = layout.ranges.get(key) ?? { max: 0 };
    let problem = `it has ${plural(length, 'item')}, and the schema ${unplaced > 0 ? 'allows at most' : 'requires'} ${placed}`;
    if (unplaced > 0 && length <= max) {
      if (rival) problem = `the schema has a choice between it and ${print(rival)}, so give only one of them`;
      else if (stranger) problem = `the schema allows no element ${nameOf(stranger)} there`;
    }
    refuse(writing, `${path}.${key}`, problem);
  }
}

function areRivals(slot: Slot, key: string, other: string): boolean {
  if ('key' in slot) return false;
  const branches = slot.slots.filter(({ once }) => once.has(key));
  const isChoice = slot.kind === 'choice' && branches.length > 0 && slot.once.has(other);
  return (
    (isChoice && !branches.some(({ once }) => once.has(other))) ||
    branches.some((inner) => areRivals(inner, key, other))
  );
}
