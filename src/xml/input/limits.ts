import type { SubjectError } from '../../base/errors';
import { positionIn } from '../../base/position';
import { refusal as refusalOf } from '../../base/refusal';
import type { Element } from '../dom';

const MAX_BYTES = 64 * 2 ** 20;
const MAX_DEPTH = 1000;

/** Entities may make a document this many times as long, or this long, whichever is more. */
export const ENTITY_LIMITS = { entityExpansionMaxAmplification: 10, entityExpansionThreshold: 250_000 };

function refusal(reason: string, where?: string): SubjectError {
  return refusalOf('XML', reason, where);
}

export function tooMuchExpansion(where: string | undefined): SubjectError {
  return refusal(
    'its entity expansion is over the limit of 10 times its size and 250,000 characters.',
    where,
  );
}

function tooDeep(where?: string): SubjectError {
  return refusal('its elements are nested deeper than the depth limit of 1,000.', where);
}

export function checkSize(bytes: number): void {
  if (bytes <= MAX_BYTES) return;
  throw refusal(`its size, ${bytes.toLocaleString('en-US')} bytes, is over the limit of 64 MiB.`);
}

export function checkTextSize(text: string): void {
  if (text.length > MAX_BYTES / 3) checkSize(Buffer.byteLength(text));
}

/**
 * Runs before the parser, which would take long over just the documents that break a limit. It gives about how many
 * nodes the text holds, or 0 for a short one.
 */
export function checkText(text: string): number {
  checkTextSize(text);
  const nodes = text.length > MAX_DEPTH * '<a>'.length ? checkNesting(text) : 0;
  if (!text.includes('<!ENTITY')) return nodes;
  checkEntities(text);
  return nodes * ENTITY_LIMITS.entityExpansionMaxAmplification;
}

const UNPARSED = String.raw`<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<\?[^]*?(?:\?>|$)`;
const START_TAG = String.raw`<[^!<>"'][^<>"']*(?:(?:"[^<"]*"|'[^<']*')[^<>"']*)*>`;

/** Gives the number of nodes. A reference counts for a third, which is what the parser spends on one. */
function checkNesting(text: string): number {
  const markup = new RegExp(`</[^<>]*>?|${UNPARSED}|${START_TAG}`, 'g');
  let [depth, nodes, end] = [0, Math.floor(occurrences('&', text) / 3), 0];
  for (let match = markup.exec(text); match; match = markup.exec(text)) {
    const tag = match[0];
    if (match.index > end) nodes++;
    end = markup.lastIndex;
    if (tag[1] === '/') {
      depth--;
      continue;
    }
    nodes++;
    if (tag[1] === '!' || tag[1] === '?') continue;
    if (depth === MAX_DEPTH) throw tooDeep(positionIn(text, match.index));
    if (tag[tag.length - 2] !== '/') depth++;
    nodes += occurrences('=', tag);
  }
  return nodes;
}

export function occurrences(character: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** The parser reads an external entity as nothing, so `<a>&file;</a>` would equal `<a/>`. */
function checkEntities(text: string): void {
  const parsed = text.replace(new RegExp(UNPARSED, 'g'), (section) => ' '.repeat(section.length));
  const declarations = parsed.matchAll(/<!ENTITY\s+([^\s%]+)\s+(?:SYSTEM|PUBLIC)\s/g);
  const external = new Set(Array.from(declarations, ([, name]) => name));
  if (external.size === 0) return;
  for (const { 1: name, index } of parsed.matchAll(/&(?:#0*38;|#x0*26;)?([^\s&;<]+);/g)) {
    if (!external.has(name)) continue;
    const reason = `it uses the external entity "${name}", and external entities are never resolved.`;
    throw refusal(reason, positionIn(text, index));
  }
}

export function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) throw tooDeep();
}

/** For a tree that did not come from checked text. */
export function checkTreeDepth(element: Element, depth = 1): void {
  checkDepth(depth);
  for (let child = element.firstElementChild; child; child = child.nextElementSibling) {
    checkTreeDepth(child, depth + 1);
  }
}
