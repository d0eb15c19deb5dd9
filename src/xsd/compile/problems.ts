import { basename } from 'node:path';
import { clip, indent, listSome } from '../../base/text';
import type { Element } from '../../xml/dom';
import { XS, WSDL } from '../../xml/namespaces';
import { linesOf } from '../lines';
import type { SchemaSet } from '../load/schemaSet';
import { childrenOf } from '../model/definitions';
import { OWN_NAMESPACE } from '../ownNames';
import type { Outline, SchemaOutline } from './outline';

/** Something that libxml2 refuses in a schema. */
export interface Problem {
  readonly message: string;
  readonly schema: SchemaOutline | undefined;
  /** From the root of the schema down to the node at fault. Empty if libxml2 does not say where. */
  readonly nodes: readonly Outline[];
}

export function cannotCompile(problems: readonly Problem[], set: SchemaSet): string {
  const list = listSome(problems, 10, (problem) => {
    const place = placeOf(problem);
    return `${place}${place && ': '}${reasonOf(problem)}`.replace(/>: /, '>\n    ');
  });
  return whyVersion11(set) ?? `The schema cannot be compiled:\n${indent(list)}`;
}

export function reasonOf({ message }: Problem): string {
  return clip(message.trim().replaceAll(`{${XS}}`, 'xs:').replaceAll(`{${OWN_NAMESPACE}}`, 'xs:'), 600);
}

/** A WSDL is often one long line, so its tag is quoted too. */
export function placeOf({ schema, nodes }: Problem): string {
  const file = schema?.source?.file;
  const origin = nodes.findLast((node) => node.origin)?.origin;
  if (!file || !origin || file.isStandard) return '';
  const line = `line ${linesOf(file.root, file.text).get(origin)}`;
  if (file.root.namespaceURI !== WSDL) return file.path ? `${file.path}, ${line}` : line;
  return `${line} of ${basename(file.path ?? 'the WSDL')}, at ${clip(startTagOf(origin), 120)}`;
}

function startTagOf({ nodeName, attributes, firstChild }: Element): string {
  const written = attributes.map(({ name, value }) => ` ${name}="${value}"`).join('');
  return `<${nodeName}${written}${firstChild ? '' : '/'}>`;
}

const ELEMENTS_11 =
  /^(?:assert|assertion|alternative|override|openContent|defaultOpenContent|explicitTimezone)$/;
const ATTRIBUTES_11 =
  /^(?:notQName|notNamespace|defaultAttributes(?:Apply)?|xpathDefaultNamespace|inheritable)$/;
const TYPES_11 = /(?:^|:)(?:dateTimeStamp|yearMonthDuration|dayTimeDuration|anyAtomicType)$/;

/** Only for a set that does not compile: editors mark plain schemas as 1.1 too. */
export function whyVersion11({ sources }: SchemaSet): string | undefined {
  for (const { file, element } of sources) {
    const feature = featureIn(element);
    if (!feature) continue;
    const line = linesOf(file.root, file.text).get(feature.node);
    return (
      `${file.path ?? 'The schema'} is an XSD 1.1 schema: line ${line} uses ${feature.name}. ` +
      'Only XSD 1.0 is supported.'
    );
  }
  return undefined;
}

function featureIn(node: Element): { node: Element; name: string } | undefined {
  const { localName, parentElement: parent } = node;
  if (localName === 'annotation') return undefined;
  if (ELEMENTS_11.test(localName)) return { node, name: `xs:${localName}` };
  for (const { name, value } of node.attributes) {
    if (ATTRIBUTES_11.test(name)) return { node, name };
    const isType = (name === 'type' || name === 'base') && TYPES_11.test(value);
    if (isType && node.lookupNamespaceURI(/^(.*):/.exec(value)?.[1] ?? null) === XS)
      return { node, name: value };
  }
  const isWide = localName === 'any' || !['0', '1', null].includes(node.getAttribute('maxOccurs'));
  const isMarked = (): boolean =>
    node.ownerDocument!.documentElement!.attributes.some((mark) => mark.localName === 'minVersion');
  if (parent?.localName === 'all' && isWide && isMarked())
    return { node, name: 'a wildcard or a repeat in xs:all' };
  for (const child of childrenOf(node)) {
    const feature = featureIn(child);
    if (feature) return feature;
  }
  return undefined;
}
