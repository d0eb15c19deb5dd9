import { childElements, type Element } from '../../xml/dom';
import { expandQName, resolveQName } from '../../xml/qname';
import { ANY_TYPE, SOAP_ENCODING_11, SOAP_ENCODING_12 } from '../model/builtIns';
import type { ElementDeclaration, SchemaModel, Type } from '../model/components';
import { parseArrayType, type ArrayOf } from '../model/encodedArrays';

/** A message may claim any position. Beyond this one, items are simply appended. */
const MAX_POSITION = 100_000;

/** What the items are, if an element is an encoded array: by the schema or, where that leaves it open, by the message. */
export function arrayTypeOf(node: Element, type: Type, model: SchemaModel): ArrayOf | undefined {
  const declared = type.kind === 'complex' ? type.arrayOf : undefined;
  if ((declared?.item.type ?? type) !== ANY_TYPE) return declared;
  const stated =
    node.getAttributeNS(SOAP_ENCODING_11, 'arrayType') ?? node.getAttributeNS(SOAP_ENCODING_12, 'itemType');
  if (stated === null) return declared;
  return parseArrayType(stated, (qname) => model.type(expandQName(resolveQName(qname, node))) ?? ANY_TYPE);
}

/** Reads into `array`, which the items may refer back to. Several dimensions give arrays of arrays. */
export function readArray(
  node: Element,
  { item }: ArrayOf,
  array: unknown[],
  readItem: (node: Element, declaration: ElementDeclaration) => unknown,
): unknown[] {
  const sizes = numbersIn(
    node.getAttributeNS(SOAP_ENCODING_11, 'arrayType')?.replace(/.*\[/s, '') ??
      node.getAttributeNS(SOAP_ENCODING_12, 'arraySize'),
  );
  const positionIn = (element: Element, attribute: string): number | undefined => {
    const steps = numbersIn(element.getAttributeNS(SOAP_ENCODING_11, attribute));
    const position = steps.reduce((sum, step, dimension) => sum * (sizes[dimension] ?? 1) + step, 0);
    return steps.length > 0 && position <= MAX_POSITION ? position : undefined;
  };
  let items: unknown[] = [];
  let next = positionIn(node, 'offset') ?? 0;
  for (const child of childElements(node)) {
    next = positionIn(child, 'position') ?? next;
    items[next++] = readItem(child, item);
  }
  for (const size of sizes.slice(1).filter(Boolean).reverse()) {
    const flat = items;
    items = Array.from({ length: Math.ceil(flat.length / size) }, (_, row) =>
      flat.slice(row * size, (row + 1) * size),
    );
  }
  return Object.assign(array, items);
}

function numbersIn(text: string | null): number[] {
  return text?.match(/\d+|\*/g)?.map((digits) => Number(digits) || 0) ?? [];
}
