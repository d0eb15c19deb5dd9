// Where libxml2 departs from XML Schema, the document is edited so that libxml2 gives the right verdict on it.
import { isElement, rootOf, type Attr, type Document, type Element } from '../../xml/dom';
import { parseXml } from '../../xml/input/parse';
import { markupOf } from '../../xml/markup';
import { XMLNS, XS, XSI } from '../../xml/namespaces';
import { resolveQName } from '../../xml/qname';
import { trimSpace } from '../../xml/whiteSpace';
import type { Compiled } from '../compile/compileSet';
import { OWN_NAMESPACE } from '../ownNames';
import { linesOf } from '../lines';
import type { Diagnostic } from '../protocol';
import { heldBy, holdersFor } from './holders';
import { nodeFinder, toViolations, type Finding, type SchemaViolation } from './violations';

/** libxml2 words it so for a value that its type cannot read, which never happens to a string. */
const UNREADABLE = /' is not a valid value of the (?:local )?atomic type/;

/** `first` is what libxml2 said of `text`, and `check` asks it again. */
export function violationsIn(
  text: string,
  first: readonly Diagnostic[],
  compiled: Compiled,
  check: (xml: string) => Diagnostic[],
): SchemaViolation[] {
  const document = parseXml(text);
  return toViolations(
    correctedFindings(first, text, document, compiled.holders, check),
    rootOf(document),
    compiled,
  );
}

function correctedFindings(
  first: readonly Diagnostic[],
  text: string,
  document: Document,
  holderCount: number,
  check: (xml: string) => Diagnostic[],
): Finding[] {
  const root = rootOf(document);
  const holders = holdersFor(holderCount);
  const findings = (diagnostics: readonly Diagnostic[]): Finding[] => {
    const nodeOf = nodeFinder(document);
    return Array.from(diagnostics, (diagnostic) => ({ ...diagnostic, node: nodeOf(diagnostic) }));
  };
  const lines = linesOf(root, text);
  const firstWords = new Map<Element | Attr, string>();
  const makeReadable = ({ node, message }: Finding): boolean => {
    const readable = UNREADABLE.test(message) ? readableForm(node.textContent!) : undefined;
    if (readable === undefined || readable === node.textContent) return false;
    node.textContent = readable;
    firstWords.set(node, message);
    return true;
  };
  const correct = (all: readonly Finding[]): boolean => {
    const unexpected = all.filter(({ message }) => message.includes("': This element is not expected"));
    const hasMoved = holders.tryNext(unexpected.map(({ node }) => node).filter(isElement));
    return all.filter(makeReadable).length > 0 || hasMoved;
  };

  let found = findings(first);
  const isRetyped = text.includes('base64Binary') && nameStrictBase64(root);
  if (!isRetyped && !correct(found)) return found;
  do found = findings(check(markupOf(root)));
  while (correct(found));

  const result = found.map(({ node: at, message }) => {
    const node = isElement(at) ? heldBy(at) : at;
    const line = lines.get(isElement(node) ? node : node.ownerElement!)!;
    return { node, line, message: (UNREADABLE.test(message) && firstWords.get(node)) || message };
  });
  holders.removeAll();
  return result;
}

/** libxml2 refuses white space around dates and durations, and brackets after the path of a URI. */
function readableForm(value: string): string {
  return trimSpace(value).replace(/[?#].*/s, (rest) => rest.replace(/[[\]]/g, '_'));
}

/** The schema has a stricter type in the place of xs:base64Binary, so `xsi:type` must name that one. */
function nameStrictBase64(root: Element): boolean {
  const typed = [root, ...root.getElementsByTagName('*')].filter((element) => {
    const { uri, localName } = resolveQName(element.getAttributeNS(XSI, 'type') ?? '', element);
    return uri === XS && localName === 'base64Binary';
  });
  for (const element of typed) {
    element.setAttributeNS(XMLNS, 'xmlns:jest-wiretap', OWN_NAMESPACE);
    element.getAttributeNodeNS(XSI, 'type')!.value = 'jest-wiretap:base64Binary';
  }
  return typed.length > 0;
}
