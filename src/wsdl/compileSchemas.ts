import { escapeXml } from '../base/escapeXml';
import { XS } from '../xml/namespaces';
import { compileSet, type Compiled } from '../xsd/compile/compileSet';
import { fileOfText } from '../xsd/load/schemaFile';
import { withFiles, type SchemaSet } from '../xsd/load/schemaSet';
import { OWN_NAMESPACE } from '../xsd/ownNames';
import { toolkitSchemas } from '../xsd/standard';
import type { MessagePart, MessageShape } from './messageShape';
import { localNameOf } from '../xml/qname';
import { namespacePart } from './names';

/** `shapes` are those that it must be able to check. Throws a `UsageError` when that cannot be done. */
export function compileSchemas(set: SchemaSet, shapes: readonly MessageShape[]): Compiled {
  // No schema declares an rpc wrapper. Each is declared by its number, since names can clash.
  const wrappers = shapes.map(({ isRpc, parts }, index) =>
    isRpc
      ? `<xs:element name="rpc${index}"><xs:complexType><xs:sequence>${parts.map(accessor).join('')}</xs:sequence></xs:complexType></xs:element>`
      : '',
  );
  const own = `<xs:schema xmlns:xs="${XS}" targetNamespace="${OWN_NAMESPACE}">${wrappers.join('')}</xs:schema>`;
  const files = [...toolkitSchemas(), own].map((text) => ({ ...fileOfText(text), isStandard: true }));
  return compileSet(withFiles(set, files), true);
}

function accessor({ name, type = '' }: MessagePart): string {
  const uri = namespacePart(type);
  const typed = uri ? `xmlns:t="${escapeXml(uri)}" type="t:` : 'type="';
  return `<xs:element name="${escapeXml(name)}" ${typed}${escapeXml(localNameOf(type))}"/>`;
}
