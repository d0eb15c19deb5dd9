import { asBytes } from '../../base/kinds';
import { escapeControls, indent } from '../../base/text';
import { isNode } from '../../xml/dom';
import { markupOfNode } from './givenXml';

const LINE_WIDTH = 80;

/** Data that was read, as JavaScript to paste into a test. */
export function toSource(value: unknown, around: readonly unknown[] = []): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (isNode(value)) return quoted(markupOfNode(value));
  const bytes = asBytes(value);
  if (bytes) return `Buffer.from('${bytes.toString('base64')}', 'base64')`;
  if (around.includes(value)) return 'null';

  const inner = (item: unknown): string => toSource(item, [...around, value]);
  if (Array.isArray(value)) return enclosed('[', Array.from(value, inner), ']');
  const entries = Object.entries(value).map(([key, item]) => `${keySource(key)}: ${inner(item)}`);
  return enclosed('{ ', entries, ' }');
}

export function quoted(text: string): string {
  const inner = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|'/g, (part) => ({ '\\"': '"', "'": "\\'" })[part] ?? part);
  return `'${escapeControls(inner)}'`;
}

function keySource(key: string): string {
  if (key === '__proto__') return `[${quoted(key)}]`;
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : quoted(key);
}

function enclosed(open: string, items: readonly string[], close: string): string {
  const line = items.join(', ');
  if (line === '') return open.trim() + close.trim();
  if (line.length <= LINE_WIDTH && !line.includes('\n')) return open + line + close;
  return `${open.trim()}\n${indent(items.join(',\n'))},\n${close.trim()}`;
}
