// Where schemas and WSDLs hold other schemas, and how they name other files.
import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { unescape } from 'node:querystring';
import { fileURLToPath } from 'node:url';
import { childElements, type Element } from '../../xml/dom';
import { WSDL, XS } from '../../xml/namespaces';
import { childrenOf } from '../model/definitions';

export function schemasIn(root: Element): Element[] {
  if (root.namespaceURI === XS) return [root];
  return sectionsOf(root).flatMap((section) => childrenOf(section, 'schema'));
}

/** Each import, include and redefine, also those that a vendor put outside any schema. */
export function referencesIn(root: Element): Element[] {
  return [...sectionsOf(root), ...schemasIn(root)]
    .flatMap((parent) => childElements(parent))
    .filter(({ localName }) => localName === 'import' || localName === 'include' || localName === 'redefine')
    .filter(({ namespaceURI }) => namespaceURI === XS || namespaceURI === WSDL);
}

/** A WSDL's root and its `types`. */
export function sectionsOf(root: Element): Element[] {
  if (root.namespaceURI !== WSDL) return [];
  return [root, ...childElements(root).filter((child) => child.localName === 'types')];
}

export function locationAttribute({ namespaceURI }: Element): string {
  return namespaceURI === WSDL ? 'location' : 'schemaLocation';
}

export function targetNamespaceIn(root: Element): string {
  return root.getAttribute('targetNamespace') ?? '';
}

/**
 * A location is a URL, but tools that save a service's files also write plain names, such as `a.svc?xsd=1`.
 * Locations in a schema that is no file start from the working directory.
 */
export function localPath(location: string, importer: string | undefined): string | undefined {
  const name = location.trim().replaceAll('\\', '/');
  if (/^file:/i.test(name))
    return URL.canParse(name) && !new URL(name).host ? fileURLToPath(name) : undefined;
  if (/^(?:[a-z][\w+.-]+:|\/\/)/i.test(name)) return undefined;
  const paths = [unescape(name), name, unescape(name.replace(/[?#].*/, ''))].map((path) =>
    resolve(importer ? dirname(importer) : '.', path),
  );
  return paths.find((path) => path !== importer && isFile(path)) ?? paths[0];
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
