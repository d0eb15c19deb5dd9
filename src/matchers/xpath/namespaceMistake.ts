// An unprefixed name means no namespace, so `//total` finds nothing inside `<Invoice xmlns="urn:billing">`.
import { isUsageError } from '../../base/errors';
import type { Element } from '../../xml/dom';
import type { Environment } from '../../xpath/Environment';
import { rootOf, someElement } from '../../xpath/nodes';
import { Program } from '../../xpath/Program';
import { inAnyNamespace } from '../../xpath/syntax/anyNamespace';
import { allIn, childOf, type Ast } from '../../xpath/syntax/ast';
import { namesAttribute } from '../../xpath/syntax/qualify';
import type { Wire } from '../../xpath/values/wire';

const unprefixedNames = new WeakMap<Program, string[]>();

function unprefixedNameOf(step: Ast): string | undefined {
  const test = step.kind === 'stepExpr' && !namesAttribute(step) ? childOf(step, 'nameTest') : undefined;
  return test && !test.attributes.prefix && test.attributes.URI === undefined ? test.text : undefined;
}

/** The cause and the fix, if the result is what it is only because unprefixed names missed their elements. */
export function namespaceMistake(
  program: Program,
  environment: Environment,
  items: Wire[],
  summarize: (items: Wire[]) => string,
): string | undefined {
  if (environment.prefixes.explicit('') !== undefined) return undefined;
  const missed = missedElements(program, environment, items.length === 0);
  if (missed.size === 0) return undefined;
  try {
    const relaxed = new Program(
      program.text,
      'XPath',
      inAnyNamespace(program.syntax, (_, step) => missed.has(unprefixedNameOf(step)!)),
    );
    if (summarize(relaxed.evaluate(environment.forExplaining())) === summarize(items)) return undefined;
  } catch (error) {
    // Finding the elements made a difference, if only by causing an error or a call.
    if (!isUsageError(error) && !(error as { code?: string }).code) throw error;
  }
  return adviceOn([...missed.values()]);
}

/** For each unprefixed name that no element without a namespace has, the first element that has it in one. */
function missedElements(
  program: Program,
  { node }: Environment,
  foundNothing: boolean,
): Map<string, Element> {
  if (!unprefixedNames.has(program)) {
    unprefixedNames.set(
      program,
      allIn(program.syntax, 'stepExpr').flatMap((step) => unprefixedNameOf(step) ?? []),
    );
  }
  const open = new Set(unprefixedNames.get(program));
  const missed = new Map<string, Element>();
  someElement(rootOf(node!), (element) => {
    const { localName, namespaceURI } = element;
    if (!open.has(localName)) return open.size === 0;
    if (namespaceURI) missed.set(localName, missed.get(localName) ?? element);
    // When nothing was found, a namesake elsewhere in the document is no excuse.
    if (namespaceURI || foundNothing) return false;
    open.delete(localName);
    missed.delete(localName);
    return false;
  });
  return missed;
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
