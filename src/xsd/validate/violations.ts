import { clip } from '../../base/text';
import { isSecret, MASK } from '../../masking';
import { childElements, rootOf, type Attr, type Document, type Element, type Node } from '../../xml/dom';
import { pathsFrom } from '../../xml/path';
import type { Compiled } from '../compile/compileSet';
import { BASE64_ALPHABET, HOLDER, OWN_NAMESPACE } from '../ownNames';
import type { Diagnostic } from '../protocol';

/** What libxml2 said, and of which node. */
export interface Finding {
  readonly line: number;
  readonly message: string;
  readonly node: Element | Attr;
}

export interface SchemaViolation {
  readonly line: number;
  /** Such as `/order/line[2]/@sku`. */
  readonly path: string;
  /** libxml2's words, without the value of a secret. */
  readonly message: string;
}

const SUBJECT = /^Element '[^']*'(?:, attribute '(?:\{([^}]*)\})?([^']*)')?: /;

export function toViolations(
  findings: readonly Finding[],
  root: Element,
  compiled: Compiled,
): SchemaViolation[] {
  const pathOf = pathsFrom(root);
  return findings.map(({ line, node, message: said }) => {
    const full = inUsersTerms(said, compiled);
    // The path names the node, but only libxml2's name for it shows that its namespace is the trouble.
    const needsName = /not expected|No matching global/.test(full);
    const message = (needsName ? full : full.replace(SUBJECT, '')).trim();
    return { line, path: pathOf(node), message: shorten(isSecret(node) ? withoutValue(message) : message) };
  });
}

/** Undoes what was done to the schema for libxml2. */
function inUsersTerms(message: string, { patterns }: Compiled): string {
  const notBase64 = `is not accepted by the pattern '${BASE64_ALPHABET}'`;
  const plain = message.includes(notBase64)
    ? message
        .replace("[facet 'pattern'] The value ", '')
        .replace(notBase64, "is not a valid value of the atomic type 'xs:base64Binary'")
    : message;
  return patterns
    .reduce((text, [given, written]) => text.replace(`'${given}'`, () => `'${written}'`), plain)
    .replaceAll(`{${OWN_NAMESPACE}}base64Binary`, 'xs:base64Binary')
    .replace(new RegExp(`${HOLDER}\\d+`, 'g'), '*');
}

/** Gives the element or attribute that a diagnostic is about. */
export function nodeFinder(document: Document): (diagnostic: Diagnostic) => Element | Attr {
  const elementAt = elementFinder(document);
  return ({ xpath = '', message }) => {
    const element = elementAt(xpath);
    const [, uri = null, name] = SUBJECT.exec(message) ?? [];
    return (name && element.getAttributeNodeNS(uri, name)) || element;
  };
}

/** Follows a path of libxml2's, which has `*[3]` for an element in a default namespace, as far as it leads. */
function elementFinder(document: Document): (xpath: string) => Element {
  const known = new Map<Node, Map<string, Element[]>>();
  const childrenNamed = (parent: Node, name: string): Element[] => {
    const byName = known.get(parent) ?? new Map<string, Element[]>();
    known.set(parent, byName);
    const fits = (child: Element): boolean =>
      name === '*' || (child.nodeName === name && (child.prefix !== null || child.namespaceURI === null));
    if (!byName.has(name)) byName.set(name, childElements(parent).filter(fits));
    return byName.get(name)!;
  };
  return (xpath) => {
    let element = rootOf(document);
    for (const step of xpath.split('/').slice(2)) {
      const [name = '', position = '1'] = step.split(/[[\]]/);
      const child = childrenNamed(element, name)[Number(position) - 1];
      if (!child) break;
      element = child;
    }
    return element;
  };
}

function withoutValue(message: string): string {
  return message
    .replace(/(^|[Tt]he (?:actual |QName |initial )?value )'[^]*'(?= (?:is|has|does|must) )/, `$1'${MASK}'`)
    .replace(/(key-sequence )\[[^]*\]/, `$1[${MASK}]`);
}

/** libxml2 quotes a value whole, and says what is wrong with it afterwards. */
function shorten(message: string): string {
  return clip(
    message.replace(/'([^']{200,})'/g, (_, value: string) => `'${clip(value, 100)}'`),
    1000,
  );
}
