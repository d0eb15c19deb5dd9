import { didYouMean } from '../../base/nearestName';
import { clip, plural } from '../../base/text';
import { isSecret, MASK } from '../../masking';
import { childElements, isText, type Element } from '../../xml/dom';
import { readBoolean } from '../../xml/lexical';
import { XSI } from '../../xml/namespaces';
import { expandQName, resolveQName, splitName } from '../../xml/qname';
import { isBlank } from '../../xml/whiteSpace';
import { XOP } from '../../soap/attachments';
import {
  ANY_TYPE,
  elementOf,
  isBuiltInNamespace,
  SOAP_ENCODING_11,
  SOAP_ENCODING_12,
} from '../../xsd/model/builtIns';
import type { SchemaModel, SimpleType, Type } from '../../xsd/model/components';
import { mayStandIn } from '../../xsd/model/derivation';
import { layoutOf } from '../../xsd/objects/layout';
import { arrayTypeOf } from '../../xsd/objects/readArray';
import { textProblem } from '../../xsd/objects/values/textProblem';

export interface Value {
  readonly node: Element;
  readonly type: Type;
  readonly path: string;
}

export interface Check {
  readonly model: SchemaModel;
  report(path: string, problem: string): void;
  /** For a value inside the one that is being checked. */
  enqueue(value: Value): void;
}

/** Its node is what an accessor leads to. SOAP encoding lets any value be nil. */
export function checkValue(value: Value, check: Check): void {
  const { node, path } = value;
  const reference = node.getAttribute('href') ?? node.getAttributeNS(SOAP_ENCODING_12, 'ref');
  if (reference?.startsWith('#') || node.hasAttributeNS(SOAP_ENCODING_12, 'ref'))
    return check.report(path, `It refers to "${reference}", but no value in the message has that id.`);
  const isAttachment = reference !== null || node.firstElementChild?.namespaceURI === XOP;
  if (isAttachment || readBoolean(node.getAttributeNS(XSI, 'nil') ?? '')) return;

  const type = statedType(value, check);
  const textType = type.kind === 'simple' ? type : type.text;
  if (textType) return checkText(value, textType, check);
  const arrayOf = arrayTypeOf(node, type, check.model);
  const hasText = node.childNodes.some((child) => isText(child) && !isBlank(child.nodeValue!));
  if (hasText && (arrayOf || (type.kind === 'complex' && !type.isMixed)))
    return check.report(
      path,
      `It must hold ${arrayOf ? 'the items of an array' : 'elements'}, but it holds text.`,
    );
  const children = childElements(node);
  if (!arrayOf) return checkMembers(children, type, path, check);

  const [, sizes] = /\[([\d, ]+)\]\s*$/.exec(node.getAttributeNS(SOAP_ENCODING_11, 'arrayType') ?? '') ?? [];
  const size = sizes?.split(',').reduce((product, length) => product * Number(length), 1) ?? Infinity;
  if (children.length > size)
    check.report(path, `Its arrayType allows ${plural(size, 'item')}, but it holds ${children.length}.`);
  for (const [index, item] of children.entries())
    check.enqueue({ node: item, type: arrayOf.item.type, path: `${path}/${item.localName}[${index + 1}]` });
}

/** Toolkits name a built-in or generic type where the schema has its own, and servers go by the schema. */
function statedType({ node, type, path }: Value, { model, report }: Check): Type {
  const qname = node.getAttributeNS(XSI, 'type');
  if (qname === null) return type;
  const resolved = resolveQName(qname, node);
  const stated = model.type(expandQName(resolved));
  if (stated && mayStandIn(stated, elementOf('', type))) return stated;
  const isOwnStruct = (one: Type): boolean =>
    one.kind === 'complex' && !one.arrayOf && !isBuiltInNamespace(splitName(one.name ?? '').namespace);
  if (resolved.uri === undefined) report(path, `The prefix of its xsi:type "${qname}" is not declared.`);
  else if (
    type.name &&
    isOwnStruct(type) &&
    (stated ? isOwnStruct(stated) : resolved.uri === splitName(type.name).namespace)
  )
    report(path, `Its xsi:type "${qname}" is neither ${type.name} nor derived from it.`);
  return type;
}

function checkText({ node, path }: Value, type: SimpleType, { report }: Check): void {
  const child = node.firstElementChild;
  if (child) return report(path, `It must hold a simple value, but it holds <${child.nodeName}>.`);
  const text = node.textContent!;
  const problem = textProblem(type, type.builtIn === 'QName' ? expandQName(resolveQName(text, node)) : text);
  if (problem)
    report(path, `'${isSecret(node) ? MASK : clip(text, 100)}' ${problem.replace(/[^.?]$/, '$&.')}`);
}

/** A member that is left out counts as nil. */
export function checkMembers(nodes: readonly Element[], type: Type, path: string, check: Check): void {
  const { elements, ranges, wildcards } = layoutOf(type);
  const counts = new Map<string, number>();
  for (const node of nodes) {
    const { localName } = node;
    const declared = elements.get(localName);
    counts.set(localName, (counts.get(localName) ?? 0) + 1);
    if (declared || wildcards.length > 0)
      check.enqueue({ node, type: declared?.type ?? ANY_TYPE, path: `${path}/${localName}` });
    else
      check.report(
        `${path}/${localName}`,
        `This element is not expected.${didYouMean(localName, [...elements.keys()])}`,
      );
  }
  for (const [name, { isNillable, localName }] of elements) {
    const [count, { min, max }] = [counts.get(localName) ?? 0, ranges.get(name)!];
    if (count === 0 && min > 0 && !isNillable) check.report(path, `The element "${localName}" is missing.`);
    if (count > max && wildcards.length === 0)
      check.report(
        path,
        `It may hold "${localName}" ${max === 1 ? 'once' : `${max} times`}, but it holds ${count}.`,
      );
  }
}
