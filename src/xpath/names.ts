import { UsageError } from '../base/errors';
import { loadOnce } from '../base/loadOnce';
import { print } from '../base/print';
import { configurationOf } from '../lifecycle/config';
import { SOAP_11, SOAP_12, WSA, WSSE, WSU, XML, XS, XSI } from '../xml/namespaces';
import { expandedName, splitName } from '../xml/qname';
import { ERR, FN, LOG } from './namespaces';

/** In the name of a function or a type, these mean what they say whatever the document declares. */
export const FUNCTION_PREFIXES: ReadonlyMap<string, string> = new Map([
  ['fn', FN],
  ['xs', XS],
  ['map', `${FN}/map`],
  ['array', `${FN}/array`],
  ['math', `${FN}/math`],
  ['local', 'http://www.w3.org/2005/xquery-local-functions'],
  ['err', ERR],
  ['fontoxpath', 'http://fontoxml.com/fontoxpath'],
  ['log', LOG],
]);

/** Where a prefix has several versions, the first is for a document that uses none of them. */
export const ELEMENT_PREFIXES: ReadonlyMap<string, readonly string[]> = new Map([
  ['xml', [XML]],
  ['soap', [SOAP_11, SOAP_12]],
  ['xs', [XS]],
  ['xsi', [XSI]],
  ['wsa', [WSA, 'http://schemas.xmlsoap.org/ws/2004/08/addressing']],
  ['wsse', [WSSE]],
  ['wsu', [WSU]],
]);

export function standardNamespace(prefix: string): string | undefined {
  return FUNCTION_PREFIXES.get(prefix) ?? ELEMENT_PREFIXES.get(prefix)?.[0];
}

// Inside Jest's sandbox, looking up a global costs more than most of what is done with it.
const { hasOwn } = Object;

export function ownValue<T>(record: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return record !== undefined && hasOwn(record, key) ? record[key] : undefined;
}

/** The pattern of a name without a prefix, for a RegExp with the `u` flag. */
export const NCNAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_.·\-]*`;

/** An expanded name, with its standard prefix if it has one. */
export function shortName(name: string): string {
  const { namespace, localName } = splitName(name);
  for (const [prefix, uri] of FUNCTION_PREFIXES) if (uri === namespace) return `${prefix}:${localName}`;
  return name;
}

const functionNamePattern = loadOnce(
  () => new RegExp(String.raw`^(?:Q\{([^{}\s]+)\}|(${NCNAME}):)(${NCNAME})$`, 'u'),
);

/** Expands `Q{uri}local`, or `prefix:local` with a configured or standard prefix. */
export function expandName(owner: string, name: unknown): string {
  const [, uri, prefix = '', localName] =
    (typeof name === 'string' && functionNamePattern().exec(name)) || [];
  if (localName === undefined) {
    throw new UsageError(
      `${owner}: a name must be Q{uri}local or prefix:local, such as 'Q{urn:fx}rate' or 'fn:doc', but it is ${print(name)}.`,
    );
  }
  const namespace = uri ?? ownValue(configurationOf().namespaces, prefix) ?? standardNamespace(prefix);
  if (namespace) return expandedName(namespace, localName);
  throw new UsageError(
    `${owner}: the prefix of ${print(name)} is unknown. Write 'Q{uri}${localName}', ` +
      `or first call configure({ namespaces: { ${prefix}: 'uri' } }).`,
  );
}
