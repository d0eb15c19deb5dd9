// Writes items for people: only what was compared, and for messages without secrets.
import { escapeControls } from '../base/text';
import { isSecret, MASK, maskSecrets } from '../masking';
import type { Item } from './items';
import { patternText } from './valuePattern';

const VALUE_LIMIT = 100;

/** Characters that look like a space or like nothing. */
const UNSEEN = /[^\P{Z} ]|[\p{Cf}]/gu;

export function spellOut(text: string): string {
  return escapeControls(text).replace(UNSEEN, (character) => {
    const code = character.codePointAt(0)!.toString(16);
    return code.length > 4 ? `\\u{${code}}` : `\\u${code.padStart(4, '0')}`;
  });
}

export function valueOf({ pattern, value }: Item): string {
  return pattern ? patternText(pattern) : value;
}

/** A value fit for a message. A long one is cut to the stretch where it departs from that of `other`. */
export function shownValue(item: Item, other?: Item): string {
  if (isSecret(item.node) && valueOf(item) !== '') return MASK;
  // Masking goes by what surrounds a secret, so it must come before the cut.
  const value = valueOf(item).length > VALUE_LIMIT ? maskSecrets(valueOf(item)) : valueOf(item);
  if (value.length <= VALUE_LIMIT) return value;
  const otherValue = other && !other.pattern && !item.pattern ? maskSecrets(other.value) : '';
  let same = 0;
  while (same < value.length && value[same] === otherValue[same]) same++;
  const start = same < VALUE_LIMIT - 20 || value === otherValue ? 0 : same - 30;
  const end = start + VALUE_LIMIT;
  return `${start > 0 ? '…' : ''}${value.slice(start, end)}${end < value.length ? '…' : ''}`;
}

/** How the value of an item is written in markup. `other` is its partner. */
export type ValueWriter = (item: Item, other?: Item) => string;

const ENTITIES: Record<string, string | undefined> = { '&': '&amp;', '<': '&lt;', '"': '&quot;' };

function escaped(item: Item, value: string, special: RegExp): string {
  return item.pattern ? value : value.replace(special, (c) => ENTITIES[c] ?? `&#${c.charCodeAt(0)};`);
}

export const plainValue: ValueWriter = (item) =>
  escaped(item, valueOf(item), item.type === 'attribute' ? /[&<"]/g : /[&<]/g);

export const safeValue: ValueWriter = (item, other) =>
  spellOut(
    escaped(item, shownValue(item, other), item.type === 'attribute' ? /[&<"\n\r\t]/g : /[&<\n\r\t]/g),
  );

/** Without its closing bracket. */
export function startTag(item: Item, write: ValueWriter, other?: Item, withNamespace = false): string {
  const [prefix, localName] = item.node.nodeName.split(':');
  const namespace = withNamespace ? ` xmlns${localName ? `:${prefix}` : ''}="${spellOut(item.uri)}"` : '';
  const attributes = item.attributes.map((attribute) => {
    const partner = other?.attributes.find(({ name }) => name === attribute.name);
    return ` ${attribute.node.nodeName}="${write(attribute, partner)}"`;
  });
  return `<${item.node.nodeName}${namespace}${attributes.join('')}`;
}

/** An item on one line. Children past `room` characters become an ellipsis. */
export function inline(
  item: Item,
  write: ValueWriter,
  room = Infinity,
  other?: Item,
  withNamespace = false,
): string {
  const { nodeName } = item.node;
  if (item.type === 'text') return write(item, other);
  if (item.type === 'attribute') return `${nodeName}="${write(item, other)}"`;
  if (item.type === 'instruction') return `<?${nodeName} ${write(item, other)}?>`;
  const start = item.type === 'element' ? startTag(item, write, other, withNamespace) : '';
  let content = item.children.length > 0 ? '' : write(item, other);
  for (const child of item.children) {
    const left = room - start.length - content.length;
    content += left > 0 ? inline(child, write, left) : '…';
    if (left <= 0) break;
  }
  if (item.type === 'document') return content;
  return content === '' ? `${start}/>` : `${start}>${content}</${nodeName}>`;
}
