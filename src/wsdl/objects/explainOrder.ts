import { listSome } from '../../base/text';
import type { Envelope } from '../../soap/envelope';
import { childElements, type Element } from '../../xml/dom';
import { pathsFrom } from '../../xml/path';
import type { Type } from '../../xsd/model/components';
import { layoutOf } from '../../xsd/objects/layout';
import type { Wsdl } from '../loadWsdl';
import type { MessageShape } from '../messageShape';
import { nameOf } from '../names';
import { bodyOf, modelOf } from './declarations';

/**
 * The validator only says that an element "is not expected". For each of its `errors` where the cause is the order
 * of the children, this gives the order that the schema has.
 */
export function explainOrder(
  wsdl: Wsdl,
  shape: MessageShape,
  { body: [payload] }: Envelope,
  errors: readonly string[],
): string[] {
  const { element, isBody } = bodyOf(modelOf(wsdl), shape);
  if (!payload || isBody) return [];
  const pathOf = pathsFrom(payload);
  const paths = errors.map((error) => error.slice(0, error.indexOf(': ')));

  const inside = (parent: Element, type: Type): string[] => {
    const declared = [...layoutOf(type).elements.values()];
    const children = childElements(parent);
    const places = children.map((child) => declared.findIndex(({ name }) => name === nameOf(child)));
    const isSwapped = (at: number): boolean =>
      places.some((place, other) => (other - at) * (place - places[at]!) < 0);
    return children.flatMap((child, at) => {
      const path = pathOf(child);
      if (!paths.includes(path)) {
        const leadsToError = places[at]! >= 0 && paths.some((other) => other.startsWith(`${path}/`));
        return leadsToError ? inside(child, declared[places[at]!]!.type) : [];
      }
      if (places.includes(-1) || !isSwapped(at)) return [];
      const sent = declared.filter((_, place) => places.includes(place));
      const order = listSome(sent, 40, ({ localName }) => localName).replaceAll('\n', ', ');
      return `The children of ${pathOf(parent)} must come in this order: ${order}. node-soap writes them in the order of your object's keys.`;
    });
  };
  return inside(payload, element.type);
}
