import type { Element } from './dom';
import { XML } from './namespaces';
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
  const prefix = colon < 0 ? null : text.slice(0, colon);
  // slimdom does not know the prefix that is always bound.
  const uri =
    prefix === 'xml' ? XML : (scope.lookupNamespaceURI(prefix) ?? (prefix === null ? '' : undefined));
  return { uri, localName: text.slice(colon + 1), text };
}

/** `Q{uri}local`, or the bare name for no namespace. */
export function expandedName(uri: string | null, localName: string): string {
  return uri ? `Q{${uri}}${localName}` : localName;
}

/** A name with an undeclared prefix stays as written. */
export function expandQName({ uri, localName, text }: QName): string {
  return uri === undefined ? text : expandedName(uri, localName);
}

/** The two halves of `Q{uri}local`. A name that is not expanded is in no namespace. */
export function splitName(name: string): { namespace: string; localName: string } {
  const end = name.lastIndexOf('}');
  return { namespace: end < 0 ? '' : name.slice(name.indexOf('{') + 1, end), localName: name.slice(end + 1) };
}

export function localNameOf(name: string): string {
  return name.slice(name.lastIndexOf('}') + 1);
}
