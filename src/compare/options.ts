import { aBoolean, aStringMap, checkOptions, type OptionRule } from '../base/checkOptions';

export interface XmlCompareOptions {
  /** Sibling elements may come in any order. */
  ignoreOrder?: boolean;
  /** White space at the start and end of a text does not matter. */
  trimText?: boolean;
  /** XPaths of elements, attributes and texts to leave out on both sides, such as `//wsu:Timestamp`. */
  ignore?: string | readonly string[];
  /** XPaths of elements and attributes whose values are QNames, as that of `xsi:type` is. */
  qnames?: string | readonly string[];
  /** Prefixes for the XPaths in `ignore` and `qnames`. */
  namespaces?: Record<string, string>;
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
    ignore: xpaths,
    qnames: xpaths,
    namespaces: aStringMap,
  });
  return { ...options };
}
