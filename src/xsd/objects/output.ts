// XML on its way out. It stays a tree until filled values have been made unique.
import { escapeXml, escapeXmlContent } from '../../base/escapeXml';
import type { IdentityConstraint, SimpleType } from '../model/components';
import type { Prefixes } from './Prefixes';

/** An attribute, or the text of an element. */
export interface OutputValue {
  readonly name: string;
  /** QNames in it are expanded names. */
  text: string;
  readonly type: SimpleType;
  readonly path: string;
  /** Whether nobody chose the value, so that another would do as well. */
  readonly isFree?: boolean;
}

export interface OutputElement {
  readonly name: string;
  readonly attributes: OutputValue[];
  value?: OutputValue;
  /** A string is markup. */
  readonly children: (OutputElement | string)[];
  readonly constraints?: readonly IdentityConstraint[];
}

export function holdsQNames({ builtIn, item, members }: SimpleType): boolean {
  return builtIn === 'QName' || (members ?? (item ? [item] : [])).some(holdsQNames);
}

/** An element with the declarations that it needs. */
export function markupOf(root: OutputElement, prefixes: Prefixes): string {
  const textOf = ({ text, type }: OutputValue): string =>
    holdsQNames(type) ? text.replace(/Q\{[^}]*\}\S+/g, (name) => prefixes.qualify(name)) : text;
  const write = (element: OutputElement): string => {
    const name = prefixes.qualify(element.name);
    let [attributes, content] = ['', element.value ? escapeXmlContent(textOf(element.value)) : ''];
    for (const attribute of element.attributes)
      attributes += ` ${prefixes.qualify(attribute.name)}="${escapeXml(textOf(attribute))}"`;
    for (const child of element.children) content += typeof child === 'string' ? child : write(child);
    const start = `<${name}${element === root ? prefixes.declarations() : ''}${attributes}`;
    return content === '' ? `${start}/>` : `${start}>${content}</${name}>`;
  };
  return write(root);
}
