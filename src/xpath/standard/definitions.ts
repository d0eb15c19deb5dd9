// The standard functions that fontoxpath lacks or gets wrong, and the logging functions.
import { messageOf } from '../../base/errors';
import { isPlainObject } from '../../base/kinds';
import { log } from '../../lifecycle/log';
import { isElement, type Element, type Node } from '../../xml/dom';
import { XMLNS, XML } from '../../xml/namespaces';
import { expandedName, splitName } from '../../xml/qname';
import { parseXml } from '../../xml/read';
import { XPathError } from '../errors';
import { shortName, standardNamespace } from '../names';
import { INTERNAL } from '../namespaces';
import { attributesOf } from '../nodes';
import { parseSequenceType } from '../values/sequenceType';
import type { Callee, Definition } from '../functions/definition';
import type { Declaration } from '../functions/FunctionLibrary';
import { FUNCTIONS } from './index';
import { functionInXQuery } from './inXQuery';
import { serialize, toLogText } from './serialize';
import type { FunctionTable } from './table';

const logAt =
  (level: 'debug' | 'info' | 'warn' | 'error') =>
  (...args: unknown[][]) => {
    const [last] = args.at(-1)!;
    const fields = args.length > 1 && args.at(-1)!.length === 1 && isPlainObject(last) ? last : undefined;
    log[level]((fields ? args.slice(0, -1) : args).flat().map(toLogText).join(' '), fields);
  };

/** These get JavaScript's values, as a user's functions do. */
const ON_VALUES: Record<string, Callee> = {
  'fn:parse-xml(xs:string?) as document-node()?': parseText,
  'fn:in-scope-prefixes(element()) as xs:string*': (element: Element) => namespacesOf(element).keys(),
  'fn:namespace-uri-for-prefix(xs:string?, element()) as xs:anyURI?': (
    prefix: string | null,
    element: Element,
  ) => namespacesOf(element).get(prefix ?? ''),
  'log:debug(item()*, …) as empty-sequence()': logAt('debug'),
  'log:info(item()*, …) as empty-sequence()': logAt('info'),
  'log:warn(item()*, …) as empty-sequence()': logAt('warn'),
  'log:error(item()*, …) as empty-sequence()': logAt('error'),
  'w:log-trace(item()*, xs:string) as empty-sequence()': logTrace,
};

const ON_ITEMS: FunctionTable = { ...FUNCTIONS, 'fn:serialize(item()*, [map(*)?]) as xs:string': serialize };

const SIGNATURES = [...Object.keys(ON_VALUES), ...Object.keys(ON_ITEMS)];

const definitions = new Map<string, Definition>();

function definitionOf(text: string): Definition {
  if (definitions.has(text)) return definitions.get(text)!;
  const [, prefix, localName, list, result] = /^(\w+):([\w-]+)\((.*)\) as (.+)$/.exec(text)!;
  const types = list!.split(', ').filter((type) => !['', '.', '…'].includes(type));
  const definition: Definition = {
    name: expandedName(standardNamespace(prefix!) ?? INTERNAL, localName!),
    params: types.map((type) => parseSequenceType(text, type.replace(/^\[(.*)\]$/, '$1'))),
    returns: parseSequenceType(text, result!),
    minArgs: types.filter((type) => !type.startsWith('[')).length,
    maxArgs: list!.endsWith('…') ? Infinity : types.length,
    usesFocus: list === '.',
    takesItems: !(text in ON_VALUES),
    call: ON_VALUES[text] ?? (ON_ITEMS[text] as unknown as Callee),
    shape: text,
  };
  definitions.set(text, definition);
  return definition;
}

export function standardFunction(name: string, arity: number): Definition | Declaration | undefined {
  const { namespace, localName } = splitName(name);
  const start = `${namespace === INTERNAL ? `w:${localName}` : shortName(name)}(`;
  if (start.startsWith('Q{')) return undefined;
  return (
    SIGNATURES.filter((text) => text.startsWith(start))
      .map(definitionOf)
      .find(({ minArgs, maxArgs }) => minArgs <= arity && arity <= maxArgs) ??
    functionInXQuery(`${name}#${arity}`)
  );
}

export function standardSignatures(): Definition[] {
  return SIGNATURES.map(definitionOf);
}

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
