import type { Element } from '../../../xml/dom';
import { parseXml } from '../../../xml/read';
import { serializeXml } from '../../../xml/serialize';
import { rootOf } from '../soap/envelope';

/** A copy to edit. Unlike a clone it declares the prefixes of its ancestors, which its QName values may use. */
export function detachedCopy(element: Element): Element {
  return rootOf(parseXml(serializeXml(element)));
}
