// Expected XML that fails only for an `xmlns` that was left out, or for being held against the wrong element.
import { print } from '../base/print';
import { currentPosition, type Slip } from '../conditions/slips';
import { childElements, isElement, type Element, type Node } from '../xml/dom';
import { isSoapElement } from '../xml/namespaces';
import { shortened } from '../xml/path';
import { WHOLE_ENVELOPE } from './advice';
import { prepareComparison, type Comparison } from './comparison';
import type { ExpectedXml } from './expected';
import { itemsNamed, walk, type Item } from './items';

/** The slip in a comparison that failed, if there is one. */
export function slipIn(comparison: Comparison, wanted: ExpectedXml): Slip | undefined {
  const { rules } = comparison;
  const loosely = { ...wanted, root: undefined, rules: { ...rules, ignoreNamespaces: true } };
  const fitsLoosely = (node: Node): boolean => {
    const { equality, actual } = prepareComparison(node, loosely);
    return equality.find(actual) !== undefined;
  };
  const { expected, actual } = comparison;
  const isInPlace = rules.anywhere || expected.name === actual.name;
  const slip = (isInPlace ? namespaceSlip : placeSlip)(comparison, fitsLoosely);
  // Working suites negate toEqualXml, and filter requests, to show that a namespace matters.
  const isForgiven = currentPosition() === undefined || (currentPosition() === 'filter' && isInPlace);
  const isEquality = !rules.partial && !rules.anywhere;
  return slip && isEquality && isForgiven ? { lapse: 'a slip in negated XML', ...slip } : slip;
}

type LooseTest = (node: Node) => boolean;

function namespaceSlip({ expected, actual, rules }: Comparison, fitsLoosely: LooseTest): Slip | undefined {
  if (rules.ignoreNamespaces) return undefined;
  const received = new Map<string, Set<string>>();
  walk(actual, ({ name, uri }) => received.set(name, (received.get(name) ?? new Set<string>()).add(uri)));
  let [sure, likely]: (Slip | undefined)[] = [];
  let isMeant = false;
  walk(expected, (item) => {
    const uris = received.get(item.name);
    if (!uris || item.type !== 'element' || (uris.size === 1 && uris.has(item.uri))) return;
    const noun = item !== expected ? undefined : rules.anywhere ? 'The fragment' : 'The expected XML';
    const slip =
      [...uris].map((uri) => uri !== item.uri && slipBetween(item, uri, noun)).find(Boolean) || undefined;
    if (uris.has(item.uri)) likely ??= slip;
    else if (slip) sure ??= slip;
    else isMeant = true;
  });
  const slip = sure ?? likely;
  return slip && !isMeant && fitsLoosely(actual.node) ? slip : undefined;
}

/** Whether the namespace of an expected element looks like a slip for `uri`. `noun` is given for the root. */
function slipBetween({ node, uri: own }: Item, uri: string, noun: string | undefined): Slip | undefined {
  const element = node as Element;
  const name = `<${element.nodeName}>`;
  if (own === '') {
    if (isInNoNamespaceByChoice(element)) return undefined;
    const fix = `Add xmlns=${print(uri)} to ${noun ? 'its root' : 'it'}, or xmlns="" if you mean none.`;
    return { advice: `${noun ?? `The expected ${name}`} is in no namespace, and is otherwise there. ${fix}` };
  }
  if (uri === '' && !noun && !element.prefix && !element.hasAttribute('xmlns')) {
    const fix = 'Add xmlns="" to it, or give the elements that have a namespace a prefix.';
    return {
      advice: `The expected ${name} inherits the namespace ${print(own)}, but the received one has none. ${fix}`,
    };
  }
  const gist = (each: string): string =>
    each
      .toLowerCase()
      .replace(/^https:/, 'http:')
      .replace(/[/#\s]+$/, '');
  if (gist(own) !== gist(uri)) return undefined;
  return {
    advice: `A namespace must agree letter for letter. Write ${print(uri)}, not ${print(own)}.`,
    lapse: 'a misspelt namespace',
  };
}

function isInNoNamespaceByChoice(node: Node | null): boolean {
  return isElement(node) && (node.hasAttribute('xmlns') || isInNoNamespaceByChoice(node.parentNode));
}

function placeSlip(
  { expected, actual, actualPathOf, rules }: Comparison,
  fitsLoosely: LooseTest,
): Slip | undefined {
  const element = actual.node;
  if (!isElement(element)) return undefined;
  const fits = (other: Element): boolean => other.localName === expected.name && fitsLoosely(other);
  const part = partsAround(element).find(fits);
  if (part && currentPosition()) return { advice: adviceOnKey(part) };
  if (part && isSoapElement(element, 'Envelope')) return { advice: WHOLE_ENVELOPE };
  const inner =
    rules.partial &&
    itemsNamed(expected.name, actual)
      .slice(0, 100)
      .find(({ node }) => fitsLoosely(node));
  if (!inner) return undefined;
  const path = shortened(actualPathOf(inner.node));
  return {
    advice: `The expected XML matches ${path}, but it is held against the root. Write the elements around it too.`,
  };
}

/** The parts of a SOAP message that can be mistaken for this one. Its siblings go under the same key, so they cannot. */
function partsAround(element: Element): Element[] {
  const envelope = [element, element.parentNode?.parentNode].find(
    (each): each is Element => isElement(each) && isSoapElement(each, 'Envelope'),
  );
  if (!envelope) return [];
  const entriesOf = (section: Element): Element[] =>
    section === element.parentNode ? [] : childElements(section);
  return [envelope, ...childElements(envelope).flatMap((section) => [section, ...entriesOf(section)])];
}

function adviceOnKey(part: Element): string {
  if (isSoapElement(part, 'Envelope'))
    return 'The expected XML is the whole envelope. Give it under the key "xml".';
  const isWrapper = isSoapElement(part, 'Header') || isSoapElement(part, 'Body');
  const { localName } = isWrapper ? part : (part.parentNode as Element);
  const key = localName === 'Header' ? 'soapHeader' : 'payload';
  return isWrapper
    ? `The expected XML is the SOAP ${localName}. Give the element inside it under the key "${key}".`
    : `The expected XML is what the SOAP ${localName} holds. Give it under the key "${key}".`;
}
