import { aBoolean, aStringMap, checkOptions, type OptionRule } from '../base/checkOptions';
import { collapseSpace, trimSpace } from '../xml/whiteSpace';

export interface XmlCompareOptions {
  /** Sibling elements may come in any order. */
  ignoreOrder?: boolean;
  /** White space at the start and end of a text does not matter. */
  trimText?: boolean;
  /** Also, any run of white space inside a text counts as one space, as with XPath's `normalize-space`. */
  collapseText?: boolean;
  /** Elements and attributes are compared by their local names alone. */
  ignoreNamespaces?: boolean;
  /** XPaths of elements, attributes and texts to leave out on both sides, such as `//wsu:Timestamp`. */
  ignore?: string | readonly string[];
  /** XPaths of elements and attributes whose values are QNames, as that of `xsi:type` is. */
  qnames?: string | readonly string[];
  /** Prefixes for the XPaths in `ignore` and `qnames`. */
  namespaces?: Record<string, string>;
}

/** What sets `toMatchXml` and `toContainXml` apart from `toEqualXml`. */
export interface Extent {
  /** The received XML may have further elements and attributes. */
  readonly partial?: boolean;
  /** The expected XML is held against elements at any depth. */
  readonly anywhere?: boolean;
}

export type Rules = XmlCompareOptions & Extent;

export function hasXPaths({ ignore, qnames }: XmlCompareOptions): boolean {
  return ignore !== undefined || qnames !== undefined;
}

/** What a text comes to before it is compared, if the options change it. */
export function textNormalizer({
  trimText,
  collapseText,
}: XmlCompareOptions): ((text: string) => string) | undefined {
  if (collapseText) return collapseSpace;
  return trimText ? trimSpace : undefined;
}

const xpaths: OptionRule = [
  'an XPath or an array of XPaths',
  (value) => [value].flat().every((item) => typeof item === 'string' && item.trim() !== ''),
];

export function checkCompareOptions(
  owner: string,
  options: XmlCompareOptions | undefined,
): XmlCompareOptions {
  checkOptions(owner, options, {
    ignoreOrder: aBoolean,
    trimText: aBoolean,
    collapseText: aBoolean,
    ignoreNamespaces: aBoolean,
    ignore: xpaths,
    qnames: xpaths,
    namespaces: aStringMap,
  });
  return { ...options };
}
