import type { Element } from '../xml/dom';

const MARKUP =
  /<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<\?[^]*?\?>|<!ENTITY(?:[^>"']|"[^"]*"|'[^']*')*>|(<[^!/](?:[^>"']|"[^"]*"|'[^']*')*>)|\r\n?|\n/g;

const known = new WeakMap<Element, Map<Element, number>>();

/** The line on which each start tag ends, as libxml2 counts. `root` is `text` as it was parsed. */
export function linesOf(root: Element, text: string): Map<Element, number> {
  if (!known.has(root)) {
    const elements = [root, ...root.getElementsByTagName('*')].values();
    const lines = new Map<Element, number>();
    let line = 1;
    for (const [markup, startTag] of text.matchAll(MARKUP)) {
      line += markup.match(/\r\n?|\n/g)?.length ?? 0;
      if (startTag) lines.set(elements.next().value!, line);
    }
    // What entities add has no tag of its own.
    for (const element of elements) lines.set(element, line);
    known.set(root, lines);
  }
  return known.get(root)!;
}
