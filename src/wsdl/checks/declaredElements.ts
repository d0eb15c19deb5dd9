import { nearestName } from '../../base/nearestName';
import type { Element } from '../../xml/dom';
import { CHECK_NAMESPACE } from '../bodyErrors';
import type { Wsdl } from '../loadWsdl';
import { localNameOf } from '../../xml/qname';
import { nameOf, namespacePart } from '../names';
import { asError, asLapse, type Violation } from './violation';

/**
 * An undeclared header block or fault detail is allowed, but not one that was meant as a declared one: its
 * receiver would miss it.
 */
export function mistakenNames(
  wsdl: Wsdl,
  kind: 'header block' | 'fault detail',
  elements: readonly Element[],
  declared: readonly string[],
): Violation[] {
  const found = elements.map(nameOf);
  const undeclared = found.filter((name) => !declared.includes(name));
  return declared.flatMap((name) => {
    if (found.includes(name)) return [];
    const moved = undeclared.find((other) => localNameOf(other) === localNameOf(name));
    if (moved) {
      return asError(`The ${kind} must be ${name}, but it is ${moved}. ${CHECK_NAMESPACE}`);
    }
    const misspelt = undeclared.find(
      (other) => isInventedFor(wsdl, other, name) && nearestName(localNameOf(other), [localNameOf(name)]),
    );
    if (!misspelt) return [];
    const text = `The WSDL has no ${kind} ${misspelt}. Did you mean "${localNameOf(name)}"?`;
    return asLapse(`misspelt ${kind}`, text);
  });
}

/** Whether `name` claims the namespace of a declared element, although no schema has it. */
export function isInventedFor(wsdl: Wsdl, name: string, declared: string): boolean {
  return namespacePart(name) === namespacePart(declared) && !wsdl.validator()?.declares(name);
}
