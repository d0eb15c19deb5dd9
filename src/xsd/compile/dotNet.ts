// .NET describes two of its classes in ways that do not allow what it sends, so they become what it means.
import { XS } from '../../xml/namespaces';
import type { Outline } from './outline';

/** A DataSet is `<element ref="xs:schema"/><any/>`, which does not even compile. */
export function mendDataSet({ children }: Outline): void {
  const index = children.findIndex(({ references }) => references.ref?.[0] === `Q{${XS}}schema`);
  if (index < 0) return;
  const [schema, rows] = [children[index]!, children[index + 1]];
  schema.kind = 'any';
  schema.references = {};
  Object.assign(schema.attributes, { namespace: XS, processContents: 'lax' });
  if (rows?.kind === 'any') rows.attributes.processContents ??= 'lax';
}

/** An XmlNode is mixed content of one strict `<any/>`. */
export function mendXmlNode({ attributes, children: [content] }: Outline): void {
  const [only, other] = attributes.mixed === 'true' && content?.kind === 'sequence' ? content.children : [];
  if (only?.kind === 'any' && !other) only.attributes.processContents ??= 'lax';
}
