import { escapeXmlContent } from '../../base/escapeXml';
import { isPlainObject, tagOf } from '../../base/kinds';
import { print } from '../../base/print';
import { isSecret, MASK } from '../../masking';
import { isNode, isText } from '../../xml/dom';
import { markupOf } from '../../xml/markup';
import { XPathError } from '../errors';
import type { Evaluation } from '../items/Evaluation';
import type { Item } from '../items/Item';
import { isAttribute, stringValue } from '../nodes';
import { fromTagged, isArray, textOf, type Tagged } from '../values/tagged';
import { itemToTagged } from '../values/taggedItems';

/** Marks a string that JSON is to have as a number, with all its digits. No XML text can hold this character. */
const RAW = '\uFFFF';

const PARAMETERS = ['method', 'indent', 'omit-xml-declaration', 'item-separator', 'encoding', 'version'];

/** `fn:serialize`, with the methods `xml`, `text` and `json`. */
export function serialize(this: Evaluation, given: Item[], options?: Item | null): string {
  const parameters = options && (fromTagged(itemToTagged(options, this)) as Record<string, unknown>);
  const { method = 'xml', indent, 'item-separator': separator, ...others } = parameters ?? {};
  const unknown = Object.keys(others).find((name) => !PARAMETERS.includes(name));
  if (unknown !== undefined || !['xml', 'text', 'json'].includes(method as string)) {
    throw new XPathError(
      'SEPM0016',
      `serialize does not support ${print(unknown ?? method)}. It has the methods xml, text and json, ` +
        `and the parameters ${PARAMETERS.join(', ')}.`,
    );
  }
  const items = given.map((item) => fromTagged(asWritten(itemToTagged(item, this), method === 'json')));
  if (method === 'json') {
    if (items.length > 1)
      throw new XPathError('SERE0023', 'JSON has no sequences. Put the items in an array.');
    return toJson(items[0] ?? null, indent === true);
  }
  const flat = items.flat(Infinity).filter((item) => item !== null);
  const parts = flat.map((item, index) => {
    const gap = separator ?? (isNode(item) || isNode(flat[index - 1]) ? '' : ' ');
    return (index === 0 ? '' : String(gap)) + write(item, method === 'xml', indent === true);
  });
  const declares = method === 'xml' && others['omit-xml-declaration'] === false;
  return (declares ? '<?xml version="1.0" encoding="UTF-8"?>' : '') + parts.join('');
}

/** Dates are written as their text, and so are numbers, except in JSON. */
function asWritten(item: Tagged, isJson: boolean): Tagged {
  if (!isArray(item)) return typeof item === 'number' && !isJson ? textOf(item)! : item;
  const inside = (members: Tagged[][]): Tagged[][] =>
    members.map((each) => each.map((one) => asWritten(one, isJson)));
  if (item[0] === 'array') return ['array', inside(item[1])];
  if (item[0] === 'map') return ['map', item[1], inside(item[2])];
  if (item[0] === 'number') return isJson ? `${RAW}${item[1]}` : (item[3] ?? item[1]);
  return item[0] === 'date' || item[0] === 'QName' ? item[1] : item;
}

function write(item: unknown, asXml: boolean, indent: boolean): string {
  if (isPlainObject(item) || (isNode(item) && isAttribute(item))) {
    throw new XPathError(
      'SENR0001',
      "An attribute needs string(), and a map the method 'json', to be serialized.",
    );
  }
  if (asXml && isNode(item) && !isText(item)) return markupOf(item, { indent });
  const text = isNode(item) ? stringValue(item) : atomicText(item);
  return asXml ? escapeXmlContent(text) : text;
}

function atomicText(item: unknown): string {
  return tagOf(item) === 'Date' ? (item as Date).toISOString() : String(item);
}

function toJson(value: unknown, indent: boolean): string {
  const replace = (_: string, each: unknown): unknown =>
    isNode(each) ? toLogText(each) : typeof each === 'bigint' ? RAW + each : each;
  return JSON.stringify(value, replace, indent ? 2 : 0).replace(new RegExp(`"${RAW}([^"]*)"`, 'g'), '$1');
}

export function toLogText(item: unknown): string {
  if (!isNode(item))
    return Array.isArray(item) || isPlainObject(item) ? toJson(item, false) : atomicText(item);
  if (isAttribute(item)) return `${item.name}=${JSON.stringify(item.value)}`;
  if (!isText(item)) return markupOf(item);
  // Markup and attributes carry their names, by which a report finds the secrets in them.
  return isSecret(item) ? MASK : stringValue(item);
}
