// Names that miss their nodes only because they mean another namespace.
import type { Slip } from '../../conditions/slips';
import type { Attr, Element } from '../../xml/dom';
import { XMLNS } from '../../xml/namespaces';
import type { Environment } from '../../xpath/Environment';
import { attributesOf, rootOf, someElement } from '../../xpath/nodes';
import { inAnyNamespace } from '../../xpath/syntax/anyNamespace';
import { allIn, childOf, type Ast } from '../../xpath/syntax/ast';
import { namesAttribute } from '../../xpath/syntax/qualify';

export interface Correction extends Slip {
  /** The expression as it was probably meant. */
  readonly syntax: Ast;
  /** Whether a failure gives the advice, and not how far the path got. */
  readonly replacesMiss?: boolean;
}

const nameTests = new WeakMap<Ast, Record<'elements' | 'attributes', Ast[]>>();

/** A name written as `Q{uri}local` says what it means, and is left out. */
function nameTestsIn(syntax: Ast): Record<'elements' | 'attributes', Ast[]> {
  if (!nameTests.has(syntax)) {
    const found = { elements: [] as Ast[], attributes: [] as Ast[] };
    for (const step of allIn(syntax, 'stepExpr')) {
      const test = childOf(step, 'nameTest');
      if (test && test.attributes.URI === undefined)
        found[namesAttribute(step) ? 'attributes' : 'elements'].push(test);
    }
    nameTests.set(syntax, found);
  }
  return nameTests.get(syntax)!;
}

const isUnprefixed = ({ attributes }: Ast): boolean => !attributes.prefix;

/**
 * For each name that no node without a namespace has, the first node that has it in one. With `despiteNamesakes`,
 * also for the names that one has.
 */
function missedNodes<T extends Element | Attr>(
  tests: Ast[],
  { node }: Environment,
  nodesAt: (element: Element) => T[],
  despiteNamesakes = false,
): Map<string, T> {
  const open = new Set(tests.map(({ text }) => text));
  const missed = new Map<string, T>();
  someElement(rootOf(node!), (element) => {
    for (const found of nodesAt(element)) {
      const { localName, namespaceURI } = found;
      if (!open.has(localName) || namespaceURI === XMLNS) continue;
      if (namespaceURI) missed.set(localName, missed.get(localName) ?? found);
      else if (!despiteNamesakes && open.delete(localName)) missed.delete(localName);
    }
    return open.size === 0;
  });
  return missed;
}

/** `//total` finds nothing inside `<Invoice xmlns="urn:billing">`. */
export function unprefixedElement(
  syntax: Ast,
  environment: Environment,
  foundNothing: boolean,
): Correction | undefined {
  if (environment.prefixes.explicit('') !== undefined) return undefined;
  const tests = nameTestsIn(syntax).elements.filter(isUnprefixed);
  // When nothing was found, a namesake elsewhere in the document is no excuse.
  const missed = missedNodes(tests, environment, (element) => [element], foundNothing);
  if (missed.size === 0) return undefined;
  return {
    syntax: inAnyNamespace(syntax, (test) => tests.includes(test) && missed.has(test.text)),
    advice: adviceOn([...missed.values()]),
    replacesMiss: true,
  };
}

/** `@mustUnderstand` does not find `soap:mustUnderstand`. */
export function unprefixedAttribute(syntax: Ast, environment: Environment): Correction | undefined {
  const tests = nameTestsIn(syntax).attributes.filter(isUnprefixed);
  const missed = missedNodes(tests, environment, attributesOf);
  const [first] = missed.values();
  return (
    first && {
      syntax: inAnyNamespace(syntax, (test) => tests.includes(test) && missed.has(test.text)),
      advice:
        `@${first.localName} means no namespace, but the document has @${first.name}, in ${first.namespaceURI}.\n` +
        `Write @*:${first.localName}. If you do mean no namespace, write @Q{}${first.localName}.`,
      lapse: 'an attribute without its prefix',
    }
  );
}

/** A prefix that the options or `configure` bind to a namespace in which the document has no element. */
export function misboundPrefix(syntax: Ast, { prefixes, node }: Environment): Correction | undefined {
  const uriOf = (test: Ast): string | undefined => prefixes.explicit(test.attributes.prefix ?? '');
  let tests = nameTestsIn(syntax).elements.filter(uriOf);
  const namesakes = new Map<string, Element>();
  someElement(rootOf(node!), (element) => {
    tests = tests.filter((test) => uriOf(test) !== element.namespaceURI);
    if (!namesakes.has(element.localName)) namesakes.set(element.localName, element);
    return tests.length === 0;
  });
  const test = tests.find(({ text }) => namesakes.has(text));
  if (!test) return undefined;
  const { localName, namespaceURI } = namesakes.get(test.text)!;
  const written = test.attributes.prefix ? `${test.attributes.prefix}:${localName}` : localName;
  return {
    syntax: inAnyNamespace(syntax, (each) => tests.includes(each)),
    advice:
      `${written} means the namespace ${uriOf(test)}, in which the document has nothing, but <${localName}> is in ${namespaceURI ?? 'no namespace'}.\n` +
      `Correct { namespaces }. If you do mean that namespace, write Q{${uriOf(test)}}${localName}.`,
    lapse: 'a prefix bound to another namespace',
  };
}

function adviceOn(missed: Element[]): string {
  const { localName, namespaceURI, prefix } = missed[0]!;
  const sharesOne = missed.every((element) => element.namespaceURI === namespaceURI);
  const fixes = [
    `Write *:${localName}${prefix ? ` or ${prefix}:${localName}` : ''}`,
    sharesOne ? `pass { namespaces: { '': '${namespaceURI}' } }` : `bind a prefix with { namespaces }`,
  ];
  const where = missed.slice(0, 4).map((element) => `<${element.localName}> is in ${element.namespaceURI}`);
  return (
    `An unprefixed name means no namespace, but ${where.join(', and ')}.\n` +
    `${fixes.join(', or ')}. If you do mean no namespace, write Q{}${localName}.`
  );
}
