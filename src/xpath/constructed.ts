import { isElement, slimdom, type Element } from '../xml/dom';
import { XMLNS } from '../xml/namespaces';
import type { FunctionLibrary } from './functions/FunctionLibrary';
import { attributesOf, someElement } from './nodes';
import { nodesFactory } from './run';
import { allIn, childOf, type Ast } from './syntax/ast';

/** Makes each element that a query constructed the root of a document, so that `/a` and `//a` work on it. */
export function finishConstructed(items: readonly unknown[], query: Ast, library?: FunctionLibrary): void {
  let declared: Map<string, string | undefined> | undefined;
  const namespaceOf = (prefix: string): string | undefined =>
    (declared ??= declaredIn(query, library)).get(prefix);
  for (const item of items) {
    if (!isElement(item) || item.parentNode || item.ownerDocument !== nodesFactory()) continue;
    new (slimdom().Document)().appendChild(item);
    someElement(item, (element) => declarePrefixesOfValues(element, namespaceOf));
  }
}

/** fontoxpath drops a constructor's `xmlns:p`, which a value such as `xsi:type="p:Kind"` needs. */
function declarePrefixesOfValues(
  element: Element,
  namespaceOf: (prefix: string) => string | undefined,
): void {
  const values = attributesOf(element).map(({ value }) => value);
  for (const value of element.firstElementChild ? values : [...values, element.textContent!]) {
    const prefix = /^\s*([\w.-]+):[^\s:/]+\s*$/.exec(value)?.[1];
    const uri = prefix && !element.lookupNamespaceURI(prefix) && namespaceOf(prefix);
    if (uri) element.setAttributeNS(XMLNS, `xmlns:${prefix}`, uri);
  }
}

/** A prefix that constructors bind in different ways has no value. */
function declaredIn(query: Ast, library?: FunctionLibrary): Map<string, string | undefined> {
  const functions = [...(library?.modules.values() ?? [])]
    .flat()
    .flatMap((module) => [...module.functions.values()]);
  const declared = new Map<string, string | undefined>();
  for (const declaration of [query, ...functions].flatMap((part) => allIn(part, 'namespaceDeclaration'))) {
    const [prefix = '', uri] = ['prefix', 'uri'].map((kind) => childOf(declaration, kind)?.text);
    declared.set(prefix, !declared.has(prefix) || declared.get(prefix) === uri ? uri : undefined);
  }
  return declared;
}
