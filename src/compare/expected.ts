import { isSubjectError, UsageError } from '../base/errors';
import { loadOnce } from '../base/loadOnce';
import { asCondition } from '../conditions/asCondition';
import type { Condition } from '../conditions/Condition';
import { isNode, rootOf, type Document, type Element } from '../xml/dom';
import { watchForEdits } from '../xml/edits';
import { nodeCountAround, requireRoomFor } from '../xml/input/size';
import { withXmlText } from '../xml/input/text';
import { parseXml, readXmlNode } from '../xml/read';
import { isXmlProvider } from '../xml/source';
import { isBlank } from '../xml/whiteSpace';
import { joinParts, partsOf, type TemplatePart } from '../xml/XmlTemplate';
import type { Item } from './items';
import { elementItem, type ValueReader } from './toItems';
import { hasXPaths, type Rules } from './options';
import { shortcutFor, type Shortcut } from './shortcut';

const xmlunitReader = loadOnce(() => require('./xmlunit') as typeof import('./xmlunit'));

export interface ExpectedXml {
  readonly node: () => Document | Element;
  readonly read: ValueReader;
  readonly rules: Rules;
  /** Set where received text can be shown to fit without a DOM. */
  readonly shortcut?: Shortcut;
  /** Its text, while that has not been parsed. */
  readonly unparsed?: () => string | undefined;
  /** Its root as an item, where that is the same for every comparison. */
  readonly root?: Item;
  /** Whether it came as text, and so cannot change. */
  readonly isFixed?: boolean;
}

const XMLUNIT_START = /\$\{\s*xmlunit\./;

/** The argument ends at the first `)}`. A name with no proper end is caught too, to be refused. */
const XMLUNIT_PLACEHOLDER = String.raw`\$\{\s*xmlunit\.(?:\w+\s*\([^]*?\)\s*\}|[^}]*\}?)`;

// A template's placeholders pass through the parser as numbers between two of Unicode's noncharacters.
const OPEN = '\ufdd0';
const CLOSE = '\ufdd1';
const MARKER = new RegExp(`${OPEN}|\\$\\{`, 'g');
const PLACEHOLDER = new RegExp(`(${OPEN}\\d+${CLOSE}|${XMLUNIT_PLACEHOLDER})`);

/** Bad expected XML is never the subject's fault, so it is a plain usage error. */
export function readExpected(owner: string, source: unknown, rules: Rules): ExpectedXml {
  const values: (string | Condition)[] = [];
  const standIn = (value: string | Condition): string => `${OPEN}${values.push(value) - 1}${CLOSE}`;
  const read = valueReader(values);
  const fromNode = (node: Document | Element): ExpectedXml => ({ node: () => node, read, rules });
  const fromText = (text: string): ExpectedXml => {
    const shortcut = hasXPaths(rules) ? undefined : shortcutFor(text, rules, MARKER, read);
    let parsed: Document | undefined;
    if (shortcut) {
      const unparsed = (): string | undefined => (parsed ? undefined : text);
      return { node: () => (parsed ??= parseWatched(text)), unparsed, read, rules, shortcut, isFixed: true };
    }
    const document = parseWatched(text);
    requireRoomFor(nodeCountAround(document), 'compare');
    // This also refuses a misspelt placeholder now, and not when a stub is first tried.
    const root =
      !hasXPaths(rules) || hasPlaceholder(text)
        ? elementItem(rootOf(document), { ...rules, read })
        : undefined;
    return { ...fromNode(document), root: hasXPaths(rules) ? undefined : root, isFixed: true };
  };
  try {
    const parts = partsOf(source);
    if (!parts)
      return isNode(source) || isXmlProvider(source)
        ? fromNode(readXmlNode(source))
        : withXmlText(source, fromText);
    return fromText(
      joinParts(rules.partial ? parts.map(keepEmptyValue) : parts, (part) => {
        if ('placeholder' in part) return standIn(part.placeholder);
        // Interpolated text stays text, also where it looks like a placeholder.
        return XMLUNIT_START.test(part.text) || part.text.includes(OPEN) ? standIn(part.text) : part.markup;
      }),
    );
  } catch (error) {
    if (!isSubjectError(error)) throw error;
    const message = error.message.replace(new RegExp(`${OPEN}(\\d+)${CLOSE}`, 'g'), '{$1}');
    throw new UsageError(`${owner}: cannot read the expected XML. ${message}`);
  }
}

/** In `<id>${id}</id>` an empty id is a value to compare, though an empty element would fit any content. */
function keepEmptyValue(part: TemplatePart, index: number, parts: readonly TemplatePart[]): TemplatePart {
  if (typeof part === 'string' || !('text' in part) || part.text !== '') return part;
  const [before, after] = [parts[index - 1], parts[index + 1]];
  const isWhole =
    typeof before === 'string' &&
    /(?:^|<(?![/!?]))[^<]*(?<!\/)>$/.test(before) &&
    String(after).startsWith('</');
  return isWhole ? { placeholder: asCondition('') } : part;
}

function parseWatched(text: string): Document {
  const document = parseXml(text);
  watchForEdits(document);
  return document;
}

function hasPlaceholder(text: string): boolean {
  return text.includes(OPEN) || text.includes('${');
}

function valueReader(values: readonly (string | Condition)[]): ValueReader {
  const xmlunit = new Map<string, Condition>();
  const meaningOf = (token: string): string | Condition => {
    if (token.startsWith(OPEN)) return values[Number(token.slice(1, -1))] ?? token;
    if (!xmlunit.has(token)) xmlunit.set(token, xmlunitReader().xmlunitCondition(token));
    return xmlunit.get(token)!;
  };
  return (value) => {
    if (!hasPlaceholder(value)) return value;
    const pieces = value.split(PLACEHOLDER);
    const segments: (string | Condition)[] = [];
    pieces.forEach((piece, index) => {
      const segment = index % 2 === 0 ? piece : meaningOf(piece);
      const last = segments.at(-1);
      if (typeof segment === 'string' && typeof last === 'string')
        segments[segments.length - 1] = last + segment;
      else if (segment !== '') segments.push(segment);
    });
    const placeholders = segments.filter((segment) => typeof segment !== 'string');
    if (placeholders.length === 0) return segments.join('');
    // White space around a placeholder that stands alone is the layout of the fixture.
    const standsAlone = pieces.length === 3 && isBlank(pieces[0]! + pieces[2]!);
    return {
      segments: standsAlone ? placeholders : segments,
      optional: standsAlone && /^\$\{\s*xmlunit\.ignore\b/.test(pieces[1]!),
    };
  };
}
