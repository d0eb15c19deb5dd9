// A number that is the same for equal XML. With it, a request passes a hundred stubs without a comparison for each.
import type { Document, Element } from '../xml/dom';
import { plainItem } from './comparison';
import type { ExpectedXml } from './expected';
import type { Item } from './items';

/** For a node that is watched for edits and has none. It goes with a comparison that has no options. */
export function digestOf(node: Document | Element): number {
  return digestOfItem(plainItem(node, {}), 0);
}

/** Nothing for expected XML that has placeholders or may change. */
export function digestOfExpected({ node, read, isFixed }: ExpectedXml): number | undefined {
  const root = isFixed ? plainItem(node(), { read }) : undefined;
  return root && !root.open ? digestOfItem(root, 0) : undefined;
}

function digestOfItem({ name, value, attributes, children }: Item, start: number): number {
  let digest = mix(mix(start, name), value);
  for (const attribute of attributes) digest = digestOfItem(attribute, digest);
  for (const child of children) digest = digestOfItem(child, digest);
  return digest;
}

function mix(start: number, text: string): number {
  let digest = start;
  for (let index = 0; index < text.length; index++) digest = (digest * 31 + text.charCodeAt(index)) | 0;
  return digest;
}
