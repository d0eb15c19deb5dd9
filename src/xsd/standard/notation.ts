// Writes a schema from a short notation, in which each line is `kind Name Name…: definition`.
//
// An `element` or `attribute` is defined by `=Type` and any further attributes. A `simpleType` is `list Type`,
// `union Type Type`, or a base and its patterns. In a type's name, `*` stands for the name that is being defined.
// A `complexType`, an `element` that has its own, a `group` or an `attributeGroup` is made of:
//
//   <Base  $Base  mixed     an extension, an extension with simple content, text between the children
//   Name   Name=Type        a reference to an element, a local element; `?`, `*` or `+` may follow the name,
//                           and `!` after the type makes it nillable
//   ##other*   A|B|##other+ a lax wildcard, a choice
//   &Name                   a group as the whole content
//   @name=Type   @name!=Type   @p:name   @##other      optional, required and referred attributes, a wildcard
import { XS } from '../../xml/namespaces';

const OCCURS: Record<string, string | undefined> = {
  '?': ' minOccurs="0"',
  '*': ' minOccurs="0" maxOccurs="unbounded"',
  '+': ' maxOccurs="unbounded"',
};

/** `prefixes` holds the namespace of each prefix that the lines may use. */
export function schemaFrom(namespace: string, lines: string, prefixes: ReadonlyMap<string, string>): string {
  const used = [...prefixes].filter(([prefix]) => new RegExp(`\\b${prefix}:`).test(lines));
  // The xml namespace cannot be declared, and need not be.
  const declarations = [...used.map(([prefix, uri]) => [`:${prefix}`, uri]), ['', namespace]]
    .filter(([, uri]) => uri !== prefixes.get('xml'))
    .map(([prefix, uri]) => ` xmlns${prefix}="${uri}"`);
  const imports = used
    .filter(([, uri]) => uri !== namespace)
    .map(([, uri]) => `<xs:import namespace="${uri}"/>`);
  const components = lines
    .split(/\n\s*(?=(?:element|group|attribute|attributeGroup|simpleType|complexType) )/)
    .flatMap((line) => {
      const [head = '', definition = ''] = line.trim().split(/:(?:\s+|$)/);
      const [kind, ...names] = head.split(/\s+/);
      return kind ? names.map((name) => component(kind, name, definition.match(/\S+/g) ?? [])) : [];
    });
  return [
    `<xs:schema xmlns:xs="${XS}"${declarations.join('')} targetNamespace="${namespace}" elementFormDefault="qualified">`,
    ...imports,
    ...components,
    '</xs:schema>',
  ].join('\n');
}

function component(kind: string, name: string, words: string[]): string {
  const [first = '', ...rest] = words;
  if (kind === 'complexType') return complexType(words, ` name="${name}"`);
  if (kind === 'simpleType')
    return `<xs:simpleType name="${name}">${derivation(words, name)}</xs:simpleType>`;
  if (kind === 'group') return `<xs:group name="${name}">${model(words)}</xs:group>`;
  if (kind === 'attributeGroup')
    return `<xs:attributeGroup name="${name}">${words.map(attribute).join('')}</xs:attributeGroup>`;
  if (!first.startsWith('=')) return `<xs:element name="${name}">${complexType(words)}</xs:element>`;
  const type = first.slice(1).replace('*', name);
  return `<xs:${kind} name="${name}" ${[`type="${type}"`, ...rest].join(' ')}/>`;
}

function derivation([first = '', ...rest]: string[], name: string): string {
  if (first === 'list') return `<xs:list itemType="${rest[0]}"/>`;
  if (first === 'union') return `<xs:union memberTypes="${rest.join(' ')}"/>`;
  const facets = rest.map((pattern) => `<xs:pattern value="${pattern}"/>`);
  return `<xs:restriction base="${first.replace('*', name)}">${facets.join('')}</xs:restriction>`;
}

function complexType(words: string[], naming = ''): string {
  const base = words.find((word) => /^[<$]/.test(word));
  const attributes = words.filter((word) => word.startsWith('@')).map(attribute);
  let content = model(words.filter((word) => !/^[<$@]|^mixed$/.test(word))) + attributes.join('');
  if (base) {
    const holder = base.startsWith('$') ? 'xs:simpleContent' : 'xs:complexContent';
    content = `<${holder}><xs:extension base="${base.slice(1)}">${content}</xs:extension></${holder}>`;
  }
  return `<xs:complexType${naming}${words.includes('mixed') ? ' mixed="true"' : ''}>${content}</xs:complexType>`;
}

function model(words: string[]): string {
  if (words[0]?.startsWith('&')) return `<xs:group ref="${words[0].slice(1)}"/>`;
  return words.length > 0 ? `<xs:sequence>${words.map(particle).join('')}</xs:sequence>` : '';
}

function particle(word: string): string {
  const [, name = '', sign = '', type, nillable] = /^(.*?)([?*+]?)(?:=([\w:]+)(!)?)?$/.exec(word)!;
  const occurs = OCCURS[sign] ?? '';
  if (name.includes('|')) return `<xs:choice${occurs}>${name.split('|').map(particle).join('')}</xs:choice>`;
  if (name.startsWith('##')) return `<xs:any namespace="${name}" processContents="lax"${occurs}/>`;
  return `<xs:element ${type ? `name="${name}" type="${type}"` : `ref="${name}"`}${occurs}${nillable ? ' nillable="true"' : ''}/>`;
}

function attribute(word: string): string {
  const [, name = '', required, type] = /^@(.*?)(!)?(?:=(.*))?$/.exec(word)!;
  if (name.startsWith('##')) return `<xs:anyAttribute namespace="${name}" processContents="lax"/>`;
  return `<xs:attribute ${type ? `name="${name}" type="${type}"` : `ref="${name}"`}${required ? ' use="required"' : ''}/>`;
}
