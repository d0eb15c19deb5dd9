// The other half of compile/ambiguity.ts.
import type { Element } from '../../xml/dom';
import { XMLNS } from '../../xml/namespaces';
import { HOLDER, holderNumber } from '../ownNames';

export interface Holders {
  /** Tries an element that libxml2 did not expect in the next holder, and bare again after the last. */
  tryNext(unexpected: Element): boolean;
  removeAll(): void;
}

/** The element itself, or what it holds if it is a holder. */
export function heldBy(element: Element): Element {
  return holderNumber(element.localName) === undefined ? element : (element.firstElementChild ?? element);
}

export function holdersFor(count: number): Holders {
  const tries = new Map<Element, number>();
  const placeOf = (element: Element): Element => {
    const tried = tries.get(element) ?? 0;
    return tried > 0 && tried <= count ? element.parentElement! : element;
  };
  return {
    tryNext(unexpected) {
      const first = heldBy(unexpected);
      const tried = tries.get(first) ?? 0;
      if (count === 0 || tried > count || !first.parentElement) return false;
      // libxml2 stops at the first unexpected child. A run of namesakes moves together, which saves a round for each.
      for (let element: Element | null = first; element?.nodeName === first.nodeName;) {
        if ((tries.get(element) ?? 0) !== tried) break;
        const next: Element | null = placeOf(element).nextElementSibling;
        if (tried > 0) placeOf(element).replaceWith(element);
        if (tried < count) hold(element, tried);
        tries.set(element, tried + 1);
        element = next && heldBy(next);
      }
      return true;
    },
    removeAll() {
      for (const element of tries.keys())
        if (placeOf(element) !== element) placeOf(element).replaceWith(element);
    },
  };
}

function hold(element: Element, number: number): void {
  // A holder has no namespace, and so ends the default one.
  element.setAttributeNS(XMLNS, 'xmlns', element.lookupNamespaceURI(null) ?? '');
  const holder = element.ownerDocument!.createElementNS(null, HOLDER + number);
  element.replaceWith(holder);
  holder.appendChild(element);
}
