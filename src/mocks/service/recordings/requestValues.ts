// What identifies a request in a recording: its values by path, without those that change from run to run.
import { isUtf8 } from 'node:buffer';
import { asBytes } from '../../../base/kinds';
import { sha256 } from '../../../base/sha256';
import type { Item } from '../../../compare/items';
import { elementItem } from '../../../compare/toItems';
import { appendKey } from '../../../conditions/show';
import { addressingHeader } from '../../../soap/addressing';
import type { Envelope } from '../../../soap/envelope';
import { rootOf, type Node } from '../../../xml/dom';
import { WSU } from '../../../xml/namespaces';
import { ifReadable, type BodyReader } from '../record/BodyReader';
import type { Content } from '../record/Content';
import type { IgnoreRules } from './ignoreRules';

/** In order, which for XML is part of the message. */
export type Values = (readonly [path: string, value: string])[];

const ADDRESSING_HEADERS = ['Action', 'MessageID', 'RelatesTo', 'To', 'From', 'ReplyTo', 'FaultTo'];

export function requestValues(method: string, url: URL, content: Content, rules: IgnoreRules): Values {
  const { reader, facts, body } = content;
  const values: Values = [
    ['method', method.toUpperCase()],
    ['path', normalPath(url.pathname)],
  ];
  if (facts?.action) values.push(['action', facts.action]);
  values.push(...queryValues(url.search, rules));
  if (body.bytes.length === 0) return values;
  const isForm = /form-(?:data|urlencoded)$/.test(reader.type.essence);
  return values.concat(
    (reader.mayBeXml ? ifReadable(() => xmlValues(reader, rules)) : undefined) ??
      ifReadable(() => dataValues('json', exactJson(reader), rules)) ??
      (isForm ? ifReadable(() => dataValues('form', reader.form, rules)) : undefined) ?? [
        ['body', ifReadable(() => reader.text) ?? bytesValue(body.bytes)],
      ],
  );
}

/** Clients differ in which characters they escape, and in the case of the digits. */
function normalPath(path: string): string {
  return path.replace(/(?<=.)\/$/, '').replace(/%[\da-f]{2}/gi, (escape) => {
    const character = String.fromCharCode(parseInt(escape.slice(1), 16));
    return /[\w.~-]/.test(character) ? character : escape.toUpperCase();
  });
}

/** Escapes that are not UTF-8 stay as they are, so that two different ones do not become one. */
function queryValues(search: string, rules: IgnoreRules): Values {
  const decode = (text: string): string => {
    try {
      return decodeURIComponent(text.replaceAll('+', ' '));
    } catch {
      return text;
    }
  };
  const query: Record<string, string[]> = Object.create(null) as Record<string, string[]>;
  for (const [, name, value] of search.slice(1).matchAll(/([^&=]+)=?([^&]*)/g))
    (query[decode(name!)] ??= []).push(decode(value!));
  const fields = Object.entries(query).map(([name, list]) => [name, list.length > 1 ? list : list[0]]);
  return fields.length > 0 ? dataValues('query', Object.fromEntries(fields), rules) : [];
}

/** Numbers that a double would round are kept as their digits. */
function exactJson(reader: BodyReader): unknown {
  const { json, text } = reader;
  if (!/\d[\d.]{15}/.test(text)) return json;
  const quoted = text.replace(
    /"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d[\d.]{15,}[\deE+-]*)/g,
    (whole, digits?: string) => (digits ? `"${digits} (a number)"` : whole),
  );
  return JSON.parse(quoted.replace(/^\ufeff/, ''));
}

function dataValues(root: string, data: unknown, rules: IgnoreRules): Values {
  const values: Values = [];
  const visit = (value: unknown, path: string, keys: string[], lengths: number[]): void => {
    const bytes = asBytes(value);
    if (bytes) return void values.push([path, JSON.stringify(bytesValue(bytes))]);
    if (typeof value !== 'object' || value === null) return void values.push([path, JSON.stringify(value)]);
    const length = Array.isArray(value) ? value.length : NaN;
    const names = (Array.isArray(value) ? Object.keys(value) : Object.keys(value).sort()).filter(
      (key) => !rules.hasProperty([...keys, key], [...lengths, length]),
    );
    if (names.length === 0 && (keys.length > 0 || root === 'json'))
      values.push([path, Array.isArray(value) ? '[]' : '{}']);
    for (const key of names)
      visit(Reflect.get(value, key), appendKey(path, key), [...keys, key], [...lengths, length]);
  };
  visit(data, root, [], []);
  return values;
}

function xmlValues(reader: BodyReader, rules: IgnoreRules): Values {
  const { xml, envelope, related } = reader;
  const ignored = new Set([...rules.nodesIn(xml).nodes, ...(envelope ? volatileHeaders(envelope) : [])]);
  // Content ids are made up anew for each message, so a reference counts by the attachment that it names.
  const references = new Map(
    related.attachments.flatMap(({ contentId }, index) =>
      [contentId, encodeURIComponent(contentId), encodeURI(contentId)].map((id) => [
        `cid:${id}`,
        `attachment ${index + 1}`,
      ]),
    ),
  );
  const values: Values = [];
  const visit = (item: Item, path: string, parentUri: string): void => {
    if (item.uri !== parentUri) values.push([`the namespace of ${path}`, item.uri]);
    if (item.children.length === 0) values.push([path, references.get(item.value) ?? item.value]);
    for (const attribute of item.attributes)
      if (attribute.uri !== WSU) visit(attribute, `${path}/@${attribute.name}`, '');
    const counts = new Map<string, number>();
    for (const child of item.children) {
      const count = (counts.get(child.name) ?? 0) + 1;
      counts.set(child.name, count);
      visit(child, `${path}/${child.name}${count > 1 ? `[${count}]` : ''}`, item.uri);
    }
  };
  const root = elementItem(rootOf(xml), { ignored });
  if (envelope)
    root.children = root.children.filter(({ name, children }) => name !== 'Header' || children.length > 0);
  visit(root, `/${root.name}`, '');
  return values.concat(
    related.attachments.map(({ bytes }, index) => [`attachment ${index + 1}`, bytesValue(bytes)]),
  );
}

/** The action of WS-Addressing counts as the request's action. */
function volatileHeaders({ headers }: Envelope): Node[] {
  return headers.filter(
    (header) =>
      /\/(?:wss\/.*-(?:secext|utility)-|ws\/200\d\/\d\d\/(?:secext|utility))/.test(
        header.namespaceURI ?? '',
      ) || ADDRESSING_HEADERS.some((name) => addressingHeader([header], name)),
  );
}

/** What may be text stays text, because the recorded one can have masks in it. */
function bytesValue(bytes: Buffer): string {
  const isBinary = bytes.some((byte) => byte < 9 || (byte > 13 && byte < 27));
  if (isBinary) return `${bytes.length} bytes, SHA-256 ${sha256(bytes).slice(0, 16)}`;
  if (isUtf8(bytes)) return bytes.toString();
  return bytes.toString('latin1').replace(/[\x80-\xff]/g, (byte) => `\\x${byte.charCodeAt(0).toString(16)}`);
}
