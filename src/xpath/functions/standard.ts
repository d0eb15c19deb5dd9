// The standard functions that fontoxpath lacks or gets wrong, and the logging functions.
import { messageOf } from '../../base/errors';
import { isPlainObject, tagOf } from '../../base/kinds';
import { loadOnce } from '../../base/loadOnce';
import { log } from '../../lifecycle/log';
import { isElement, type Element, type Node } from '../../xml/dom';
import { XMLNS, XML } from '../../xml/namespaces';
import { expandedName } from '../../xml/qname';
import { parseXml } from '../../xml/read';
import { XPathError } from '../errors';
import { FN, INTERNAL, LOG } from '../names';
import { attributesOf } from '../nodes';
import { addDefinition, toDefinition, type Callee, type Definitions, type FunctionTypes } from './definition';
import { matches, replace, tokenize } from './regex';
import { serialize, toLogText } from './serialize';

const TEXT = ['xs:string?', 'xs:string'];

export const standardFunctions = loadOnce((): Definitions => {
  const definitions: Definitions = new Map();
  const define = (namespace: string, localName: string, types: FunctionTypes, call: Callee): void =>
    addDefinition(
      definitions,
      toDefinition('define', { name: expandedName(namespace, localName), ...types, call }),
    );

  define(FN, 'matches', { args: [...TEXT, 'xs:string'], minArgs: 2, returns: 'xs:boolean' }, matches);
  define(FN, 'tokenize', { args: [...TEXT, 'xs:string'], minArgs: 2, returns: 'xs:string*' }, tokenize);
  define(
    FN,
    'replace',
    { args: [...TEXT, 'xs:string', 'xs:string'], minArgs: 3, returns: 'xs:string' },
    replace,
  );
  define(FN, 'parse-xml', { args: ['xs:string?'], returns: 'document-node()?' }, parseText);
  define(FN, 'serialize', { args: ['item()*', 'map(*)?'], minArgs: 1, returns: 'xs:string' }, serialize);
  define(FN, 'in-scope-prefixes', { args: ['element()'], returns: 'xs:string*' }, (element: Element) =>
    namespacesOf(element).keys(),
  );
  define(
    FN,
    'namespace-uri-for-prefix',
    { args: ['xs:string?', 'element()'], returns: 'xs:anyURI?' },
    (prefix: string | null, element: Element) => namespacesOf(element).get(prefix ?? ''),
  );

  for (const level of ['debug', 'info', 'warn', 'error'] as const) {
    const types = { args: ['item()*'], maxArgs: Infinity, returns: 'empty-sequence()' };
    define(LOG, level, types, (...args: unknown[][]) => {
      const [last] = args.at(-1)!;
      const fields = args.length > 1 && args.at(-1)!.length === 1 && isPlainObject(last) ? last : undefined;
      log[level]((fields ? args.slice(0, -1) : args).flat().map(toLogText).join(' '), fields);
    });
  }

  define(INTERNAL, 'log-trace', { args: ['item()*', 'xs:string'], returns: 'empty-sequence()' }, logTrace);
  define(INTERNAL, 'sort-order', { args: ['array(*)*'], returns: 'xs:integer*' }, sortOrder);
  return definitions;
});

function logTrace(items: unknown[], label: string): void {
  const value = items.map(toLogText).join(', ') || '()';
  log.debug(label === '' ? value : `${label.replace(/:?\s*$/, ':')} ${value}`);
}

function parseText(text: string | null): Node | null {
  try {
    return text === null ? null : parseXml(text);
  } catch (error) {
    throw new XPathError('FODC0006', `parse-xml: ${messageOf(error)}`, { dependsOnDocument: true });
  }
}

/** By prefix. Names count too, because a constructed element has no `xmlns` attributes. */
function namespacesOf(element: Element): Map<string, string> {
  const namespaces = new Map([['xml', XML]]);
  const add = (prefix: string, uri: string): unknown => namespaces.has(prefix) || namespaces.set(prefix, uri);
  for (let node: Node | null = element; node && isElement(node); node = node.parentNode) {
    add(node.prefix ?? '', node.namespaceURI ?? '');
    for (const { namespaceURI, prefix, localName, value } of attributesOf(node)) {
      if (namespaceURI === XMLNS) add(prefix ? localName : '', value);
      else if (prefix) add(prefix, namespaceURI!);
    }
  }
  return new Map([...namespaces].filter(([, uri]) => uri !== ''));
}

/** The positions of the sort keys in ascending order. Each key is a sequence. */
function sortOrder(keys: unknown[][]): number[] {
  const compareKeys = (a: unknown[], b: unknown[]): number =>
    a.reduce<number>((order, value, at) => order || (at < b.length ? compareValues(value, b[at]) : 1), 0) ||
    a.length - b.length;
  return keys.map((_, index) => index + 1).sort((a, b) => compareKeys(keys[a - 1]!, keys[b - 1]!));
}

function compareValues(a: unknown, b: unknown): number {
  if (tagOf(a) !== tagOf(b)) {
    const kinds = `a ${tagOf(a)} with a ${tagOf(b)}`.toLowerCase();
    throw new XPathError('XPTY0004', `fn:sort cannot compare ${kinds}.`, { dependsOnDocument: true });
  }
  // UTF-8 sorts by code point, which UTF-16 does not.
  if (typeof a === 'string') return Buffer.compare(Buffer.from(a), Buffer.from(b as string));
  const [first, second] = [Number(a), Number(b)];
  return Number(Number.isNaN(second)) - Number(Number.isNaN(first)) || Math.sign(first - second) || 0;
}
