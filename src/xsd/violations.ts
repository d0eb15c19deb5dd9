import { clip } from '../base/text';
import { MASK } from '../masking';
import { childElements, rootOf, type Attr, type Document, type Element, type Node } from '../xml/dom';
import { pathsFrom } from '../xml/path';
import { isSecret } from '../xml/secrets';
import type { Diagnostic } from './protocol';

export interface SchemaViolation {
  readonly line: number;
  /** Such as `/order/line[2]/@sku`. */
  readonly path: string;
  /** libxml2's words, without the value of a secret. */
  readonly message: string;
}

const SUBJECT = /^Element '[^']*'(?:, attribute '(?:\{([^}]*)\})?([^']*)')?: /;

export function toViolations(diagnostics: readonly Diagnostic[], document: Document): SchemaViolation[] {
  const pathOf = pathsFrom(rootOf(document));
  const nodeOf = nodeFinder(document);
  return Array.from(diagnostics, (diagnostic) => {
    const { line, message: full } = diagnostic;
    const node = nodeOf(diagnostic);
    // The path names the node, but only libxml2's name for it shows that its namespace is the trouble.
    const needsName = /not expected|No matching global/.test(full);
    const message = (needsName ? full : full.replace(SUBJECT, '')).trim();
    return { line, path: pathOf(node), message: shorten(isSecret(node) ? withoutValue(message) : message) };
  });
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
