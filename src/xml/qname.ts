import type { Element } from './dom';
import { trimSpace } from './whiteSpace';

export interface QName {
  /** '' for no namespace; `undefined` when the prefix is not declared. */
  readonly uri: string | undefined;
  readonly localName: string;
  /** As written. */
  readonly text: string;
}

/** Reads `prefix:local` or `local` with the declarations in scope at an element. */
export function resolveQName(value: string, scope: Element): QName {
  const text = trimSpace(value);
  const colon = text.indexOf(':');
  const uri =
    colon < 0 ? (scope.lookupNamespaceURI(null) ?? '') : scope.lookupNamespaceURI(text.slice(0, colon));
  return { uri: uri ?? undefined, localName: text.slice(colon + 1), text };
}

/** `Q{uri}local`, or the bare name for no namespace. */
export function expandedName(uri: string | null, localName: string): string {
  return uri ? `Q{${uri}}${localName}` : localName;
}

/** A name with an undeclared prefix stays as written. */
export function expandQName({ uri, localName, text }: QName): string {
  return uri === undefined ? text : expandedName(uri, localName);
}
