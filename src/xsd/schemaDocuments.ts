import { dirname, resolve } from 'node:path';
import { unescape } from 'node:querystring';
import { fileURLToPath } from 'node:url';
import { UsageError } from '../base/errors';
import { childElements, rootOf, type Element } from '../xml/dom';
import { withXmlFile } from '../xml/input/file';
import { markupOf } from '../xml/markup';
import { XML, XS } from '../xml/namespaces';
import { expandedName } from '../xml/qname';
import { parseXml } from '../xml/read';

interface SchemaDocument {
  readonly url: string;
  readonly path: string | undefined;
  readonly root: Element;
  readonly text: string;
}

/** Schemas import this one from the W3C's site or from nowhere, and expect their tools to know it. */
export const XML_SCHEMA = `<schema xmlns="${XS}" targetNamespace="${XML}">${['lang', 'space', 'base', 'id']
  .map((name) => `<attribute name="${name}"/>`)
  .join('')}</schema>`;

/** The entry first. Each gets a plain made-up URL, so that libxml2 need not understand the user's paths. */
export function readDocuments(
  entryPath: string | undefined,
  entryText: string | undefined,
): SchemaDocument[] {
  const documents: SchemaDocument[] = [];
  const add = (path: string | undefined, text: string): void => {
    const root = rootOf(parseXml(text));
    if (root.namespaceURI !== XS || root.localName !== 'schema') {
      const name = expandedName(root.namespaceURI, root.localName);
      throw new UsageError(
        `${path ?? 'This'} is not a schema: its root element is ${name}, not Q{${XS}}schema.`,
      );
    }
    documents.push({ url: `schema-${documents.length}.xsd`, path, root, text });
  };
  if (entryPath === undefined) add(undefined, entryText!);
  else withXmlFile(entryPath, (text) => add(entryPath, text));
  for (const document of documents) {
    for (const path of referencesIn(document).map((reference) => localPathOf(reference, document))) {
      if (path && !documents.some((known) => known.path === path))
        withXmlFile(path, (text) => add(path, text));
    }
  }
  return documents;
}

function referencesIn({ root }: SchemaDocument): Element[] {
  return childElements(root).filter(
    ({ namespaceURI, localName }) =>
      namespaceURI === XS && ['include', 'import', 'redefine'].includes(localName),
  );
}

/** Locations in a schema that is no file start from the working directory. */
function localPathOf(reference: Element, { path }: SchemaDocument): string | undefined {
  const location = reference.getAttribute('schemaLocation')?.trim().replaceAll('\\', '/');
  if (location?.startsWith('file:')) return fileURLToPath(location);
  if (!location || /^(?:[a-z][\w+.-]+:|\/\/)/i.test(location)) return undefined;
  return resolve(path ? dirname(path) : '.', unescape(location));
}

export function textsByUrl(documents: readonly SchemaDocument[]): Map<string, string> {
  const texts = new Map(documents.map((document) => [document.url, relinked(document, documents)]));
  return texts.set('xml.xsd', XML_SCHEMA);
}

const REFERENCE_TAG =
  /<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|(<(?:[^\s<>:]+:)?(?:include|import|redefine)(?=[\s/>]))((?:[^>"']|"[^"]*"|'[^']*')*)/g;

/** Points each reference at its made-up URL. The text is edited in place, so that errors keep their lines. */
function relinked(document: SchemaDocument, documents: readonly SchemaDocument[]): string {
  const references = referencesIn(document);
  const urls = references.map((reference) => urlOf(reference, document, documents));
  const { text, root } = document;
  const isTag = (match: RegExpExecArray): boolean => match[1] !== undefined;
  if (
    root.ownerDocument!.doctype ||
    [...text.matchAll(REFERENCE_TAG)].filter(isTag).length !== references.length
  ) {
    // Entities or annotations hold references, so the tags of the text cannot be told apart.
    references.forEach(
      (reference, index) => urls[index] && reference.setAttribute('schemaLocation', urls[index]),
    );
    return markupOf(root);
  }
  return text.replace(REFERENCE_TAG, (all, start?: string, attributes?: string) => {
    const url = start && urls.shift();
    if (!url) return all;
    return `${start} schemaLocation="${url}"${attributes!.replace(/\bschemaLocation\s*=\s*(?:"[^"]*"|'[^']*')/, '')}`;
  });
}

function urlOf(
  reference: Element,
  from: SchemaDocument,
  documents: readonly SchemaDocument[],
): string | undefined {
  const path = localPathOf(reference, from);
  if (path) return documents.find((document) => document.path === path)!.url;
  if (reference.localName === 'import') {
    const namespace = reference.getAttribute('namespace');
    const local = documents.find(
      ({ root }) => namespace && root.getAttribute('targetNamespace') === namespace,
    );
    if (local || namespace === XML) return local?.url ?? 'xml.xsd';
  }
  const location = reference.getAttribute('schemaLocation');
  if (!location) return undefined;
  throw new UsageError(
    `${from.path ?? 'The schema'} refers to ${location}, and nothing is ever fetched from the network. ` +
      'Save a copy, and give its relative path as the schemaLocation.',
  );
}
