import { Condition } from '../../conditions/Condition';
import { childElements, rootOf, type Element } from '../../xml/dom';
import { XMLNS } from '../../xml/namespaces';
import { readXmlNode, type XmlSource } from '../../xml/read';

function outline(element: Element): unknown {
  const attributes = element.attributes
    .filter(({ namespaceURI }) => namespaceURI !== XMLNS)
    .map(({ namespaceURI, localName, value }) => `{${namespaceURI}}${localName}=${value}`);
  const children = childElements(element);
  const content = children.length > 0 ? children.map(outline) : element.textContent;
  return [element.namespaceURI, element.localName, attributes.sort(), content];
}

export function equalsXml(expected: XmlSource): Condition {
  const outlineOf = (source: unknown): string => JSON.stringify(outline(rootOf(readXmlNode(source))));
  const wanted = outlineOf(expected);
  return new Condition(
    () => 'equals XML',
    (source) => ({ pass: outlineOf(source) === wanted, explain: () => `received ${outlineOf(source)}` }),
  );
}
