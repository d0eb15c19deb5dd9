// XML as typed data. It never refuses: what the schema does not foresee is read as it stands.
import { childElements, isElement, isText, type Element } from '../../xml/dom';
import { readBoolean } from '../../xml/lexical';
import { SOAP_11, SOAP_12, XMLNS, XSI } from '../../xml/namespaces';
import { expandedName, expandQName, resolveQName, splitName, localNameOf } from '../../xml/qname';
import { isBlank } from '../../xml/whiteSpace';
import { ANY_SIMPLE_TYPE, ANY_TYPE, elementOf, isBuiltInNamespace } from '../model/builtIns';
import type {
  ComplexType,
  Declaration,
  ElementDeclaration,
  SchemaModel,
  SimpleType,
  Type,
} from '../model/components';
import { takesNamespace } from '../model/wildcards';
import { typeCalled } from './chooseType';
import { keyOf, layoutOf } from './layout';
import { arrayTypeOf, readArray } from './readArray';
import { fromText } from './values/fromText';

export interface ReadOptions {
  /** With SOAP encoding: the element that holds the value of an accessor, which may be the accessor itself. */
  readonly dereference?: (accessor: Element) => Element;
  /** The bytes that an element holds by reference, as with MTOM. */
  readonly bytesIn?: (element: Element) => Buffer | undefined;
}

type Data = Record<string, unknown>;

export interface Reader {
  element(node: Element, declaration: ElementDeclaration): unknown;
  /** Elements as the keys of one object, as if they were the children of an element of this type. */
  children(nodes: readonly Element[], type: ComplexType): Data;
}

export function objectReader(model: SchemaModel, { dereference, bytesIn }: ReadOptions = {}): Reader {
  /** Encoded values may be shared, or contain themselves. */
  const shared = new Map<Element, unknown>();

  function element(accessor: Element, declaration: ElementDeclaration): unknown {
    const node = dereference?.(accessor) ?? accessor;
    if (shared.has(node)) return shared.get(node);
    const remember = <T>(value: T): T => (node !== accessor && shared.set(node, value), value);
    if (readBoolean(node.getAttributeNS(XSI, 'nil') ?? '')) return null;
    const type = typeOf(node, declaration, model);
    const arrayOf = arrayTypeOf(node, type, model);
    if (arrayOf) return readArray(node, arrayOf, remember([]), element);

    const data: Data = remember({});
    if (type !== declaration.type && type.name && !isBuiltInNamespace(splitName(type.name).namespace)) {
      const localName = localNameOf(type.name);
      data.$type = typeCalled(localName, declaration, model) === type ? localName : type.name;
    }
    const attributes = readAttributes(node, type, dereference !== undefined);
    if (attributes) data[layoutOf(type).attributesKey] = attributes;
    const bytes = bytesIn?.(node);
    const textType = textTypeIn(node, type);
    if (!bytes && !textType) return addChildren(data, node, type.kind === 'complex' ? type : ANY_TYPE);
    const $value = bytes ?? fromText(textType!, node.textContent! || (presetOf(declaration) ?? ''));
    return remember(Object.keys(data).length > 0 ? { ...data, $value } : $value);
  }

  function addChildren(data: Data, node: Element, type: ComplexType): Data {
    children(childElements(node), type, data);
    const content = node.childNodes.filter((child) => isElement(child) || isText(child));
    if (content.some((child) => isText(child) && !isBlank(child.nodeValue!))) data.$xml = content;
    return data;
  }

  function children(nodes: readonly Element[], type: ComplexType, data: Data = {}): Data {
    const { elements, ranges, wildcards } = layoutOf(type);
    const items = new Map<string, unknown[]>();
    for (const node of nodes) {
      const name = expandedName(node.namespaceURI, node.localName);
      const isForeign = wildcards.some((wildcard) => takesNamespace(wildcard, node.namespaceURI ?? ''));
      let key = keyOf(elements, { name, localName: node.localName });
      const isFull = (items.get(key)?.length ?? 0) >= (ranges.get(key)?.max ?? 0);
      if (isForeign && isFull) key = '$xml';
      else if (!elements.has(key)) key = node.localName;
      const value = key === '$xml' ? node : element(node, elements.get(key) ?? elementOf(name, ANY_TYPE));
      if (!items.get(key)?.push(value)) items.set(key, [value]);
    }
    for (const [key, values] of items) {
      const isArray = key === '$xml' || values.length > 1 || (ranges.get(key)?.max ?? 1) > 1;
      // An element may be called __proto__.
      Object.defineProperty(data, key, {
        value: isArray ? values : values[0],
        enumerable: true,
        writable: true,
        configurable: true,
      });
    }
    return data;
  }

  return { element, children };
}

function typeOf(node: Element, { type }: ElementDeclaration, model: SchemaModel): Type {
  const qname = node.getAttributeNS(XSI, 'type');
  const named = qname === null ? undefined : model.type(expandQName(resolveQName(qname, node)));
  if (!named) return type;
  // Encoding toolkits call an array soapenc:Array and a struct soapenc:Struct, which says less than the schema does.
  const isVague = named.kind === 'complex' && isBuiltInNamespace(splitName(named.name!).namespace);
  return isVague && type !== ANY_TYPE ? type : named;
}

function textTypeIn(node: Element, type: Type): SimpleType | undefined {
  if (node.firstElementChild) return undefined;
  if (type.kind === 'simple') return type;
  return type === ANY_TYPE ? ANY_SIMPLE_TYPE : type.text;
}

function presetOf(declaration: Declaration): string | undefined {
  return declaration.fixed ?? declaration.default;
}

function readAttributes(node: Element, type: Type, isEncoded: boolean): Data | undefined {
  const { attributes } = layoutOf(type);
  const entries = node.attributes.flatMap(({ namespaceURI, localName, value }) => {
    const name = expandedName(namespaceURI, localName);
    const key = keyOf(attributes, { name, localName });
    const use = attributes.get(key);
    if (use) return [[key, fromText(use.type, value)]];
    const isPlumbing =
      [XMLNS, XSI, SOAP_11, SOAP_12].includes(namespaceURI!) ||
      (isEncoded && (name === 'id' || name === 'href' || isBuiltInNamespace(namespaceURI!)));
    return isPlumbing ? [] : [[name, value]];
  });
  return entries.length > 0 ? (Object.fromEntries(entries) as Data) : undefined;
}
