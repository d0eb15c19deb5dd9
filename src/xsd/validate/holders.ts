// The other half of compile/ambiguity.ts.
import type { Element } from '../../xml/dom';
import { XMLNS } from '../../xml/namespaces';
import { HOLDER, holderNumber } from '../ownNames';

export interface Holders {
  /** Tries the elements that libxml2 did not expect in the next holder, and bare again after the last. */
  tryNext(unexpected: readonly Element[]): boolean;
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
  const isHeld = (element: Element | null): boolean => element !== null && heldBy(element) !== element;
  const move = (first: Element): void => {
    const tried = tries.get(first) ?? 0;
    // Each child would take a round of its own, so once a wildcard is seen to repeat, namesakes move together.
    const repeats = isHeld(placeOf(first).previousElementSibling);
    let element: Element | null = first;
    do {
      const next: Element | null = placeOf(element).nextElementSibling;
      if (tried > 0) placeOf(element).replaceWith(element);
      if (tried < count) hold(element, tried);
      tries.set(element, tried + 1);
      element = next && heldBy(next);
    } while (repeats && element?.nodeName === first.nodeName && (tries.get(element) ?? 0) === tried);
  };
  return {
    tryNext(unexpected) {
      // What is expected of a child depends on where those before it end up.
      const firstByParent = new Map(
        unexpected
          .map(heldBy)
          .reverse()
          .map((element) => [placeOf(element).parentElement, element]),
      );
      firstByParent.delete(null);
      const movable = [...firstByParent.values()].filter(
        (element) => count > 0 && (tries.get(element) ?? 0) <= count,
      );
      movable.forEach(move);
      return movable.length > 0;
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
