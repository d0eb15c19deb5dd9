// The elements of an XML body, or the fields of a JSON one, and which tokens make up each.
import type { Token } from '../pretty/tokens';

export interface Part {
  /** Without a prefix. An attribute's starts with `@`, and the items of an array share the array's. */
  name: string;
  parts: Part[];
  text: string;
  /** Positions among the tokens: the first, the last of the start tag, and the last. */
  first: number;
  opened: number;
  last: number;
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export const localName = (name: string): string => name.replace(/[^@]*:/, '');

/** Its one part is the root element, or the JSON value under the name `''`. */
export function outlineOf(tokens: readonly Token[]): Part {
  const top = partAt('', 0);
  (/^[{[]/.test(tokens[0]?.[1] ?? '') ? readJson : readXml)(tokens, [top]);
  return top;
}

function partAt(name: string, at: number, parent?: Part, text = ''): Part {
  const part = { name, parts: [], text, first: at, opened: at, last: at };
  parent?.parts.push(part);
  return part;
}

function readXml(tokens: readonly Token[], open: Part[]): void {
  let inTag = '';
  tokens.forEach(([kind, text], at) => {
    const current = open.at(-1)!;
    if (kind === 'tag' && text.startsWith('<')) {
      inTag = text;
      if (!text.startsWith('</')) open.push(partAt(localName(text.slice(1)), at, current));
    } else if (kind === 'tag') {
      if (!inTag.startsWith('</')) current.opened = at;
      current.last = at;
      if ((text === '/>' || inTag.startsWith('</')) && open.length > 1) open.pop();
      inTag = '';
    } else if (kind === 'name') partAt(`@${localName(text)}`, at, current);
    else if (kind === 'string')
      Object.assign(current.parts.at(-1) ?? {}, { last: at, text: decoded(text.slice(1, -1)) });
    else if (kind === 'plain' && !inTag) current.text += decoded(text);
  });
}

function decoded(text: string): string {
  if (text.startsWith('<![CDATA[')) return text.slice(9, -3);
  return text.replace(/&(?:#(\d{1,6}|x[\da-f]{1,5})|(\w+));/gi, (entity, code?: string, name?: string) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name!] ?? entity),
  );
}

function readJson(tokens: readonly Token[], open: Part[]): void {
  /** For each open bracket, the name that its items take, if it is an array's. */
  const itemNames: (string | undefined)[] = [];
  let key: { name: string; at: number } | undefined;
  tokens.forEach(([kind, text], at) => {
    if (kind === 'name') key = { name: unquoted(text), at };
    else if (text === '}' || text === ']') {
      if (itemNames.pop() === undefined && open.length > 1) open.pop()!.last = at;
    } else if (kind !== 'plain' || /^[{[]/.test(text)) {
      const name = key?.name ?? itemNames.at(-1) ?? '';
      if (text === '[') itemNames.push(name);
      else {
        const part = Object.assign(partAt(name, key?.at ?? at, open.at(-1), unquoted(text)), {
          opened: at,
          last: at,
        });
        if (text === '{') {
          open.push(part);
          itemNames.push(undefined);
        }
      }
      key = undefined;
    }
  });
}

export function unquoted(text: string): string {
  try {
    return text.startsWith('"') ? (JSON.parse(text) as string) : text;
  } catch {
    return text;
  }
}
