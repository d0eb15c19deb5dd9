import { UsageError } from '../base/errors';
import { escapeXml, escapeXmlContent } from '../base/escapeXml';
import { tagOf } from '../base/kinds';
import { print } from '../base/print';
import { isLiteral } from '../conditions/asCondition';
import { reread } from '../conditions/check';
import { conditionOf } from '../conditions/Condition';
import { show } from '../conditions/show';
import { ATTRIBUTE_NODE, isNode, isText } from './dom';
import { markupOf } from './markup';
import { isXmlProvider, XML_SOURCE } from './source';
import { textCheck } from './textCheck';
import { partsOf, XmlTemplate, type TemplatePart } from './XmlTemplate';

/** Where in the markup a value stands, named by what opened that stretch. */
type Context = 'content' | '<' | '"' | "'" | '<![CDATA[' | '<!--' | '<?';

const NEXT_DELIMITER: Record<Context, RegExp> = {
  content: /<!\[CDATA\[|<!--|<\?|</,
  '<': /["'>]/,
  '"': /"/,
  "'": /'/,
  '<![CDATA[': /\]\]>/,
  '<!--': /-->/,
  '<?': /\?>/,
};

/**
 * XML with values in it. Text is escaped; nodes, templates and arrays of them are inserted. In expected XML,
 * a condition, asymmetric matcher, RegExp or callback is a placeholder for a text or an attribute value.
 *
 * @example
 * expect(body).toEqualXml(xml`<order id="${/^\d+$/}"><note>${'a < b'}</note></order>`);
 */
export function xml(strings: TemplateStringsArray, ...values: unknown[]): XmlTemplate {
  if (!Array.isArray(strings)) {
    throw new UsageError('xml is a template tag: write xml`<a/>`. For XML in a string, use readXml(text).');
  }
  let context: Context = 'content';
  // A backslash that is no escape of JavaScript's, as in C:\users, leaves no cooked text.
  const markups = strings.map((cooked: string | undefined, index) => cooked ?? strings.raw[index]!);
  const parts = closeEmptyLists(markups, values).flatMap((markup, index) => {
    context = contextAfter(markup, context);
    if (
      context !== 'content' &&
      /\sxmlns(?::\S+)?\s*=\s*["'][^"']*$/.test(markup) &&
      !isLiteral(values[index])
    ) {
      throw new UsageError(
        `Value ${index + 1} of the xml template is a placeholder, which cannot stand for a namespace.`,
      );
    }
    return index < values.length ? [markup, ...partsFor(values[index], context, index + 1)] : [markup];
  });
  return new XmlTemplate(parts);
}

/** `<lines>`, an empty list on a line of its own and `</lines>` make an empty element, not one with white space. */
function closeEmptyLists(markups: string[], values: readonly unknown[]): string[] {
  values.forEach((value, index) => {
    if (!Array.isArray(value) || value.length > 0) return;
    const [before, after] = [markups[index]!, markups[index + 1]!];
    const isAlone = /(?:^|<(?![/!?]))[^<]*(?<!\/)>[ \t]*\n\s*$/.test(before) && /^\s*<\//.test(after);
    if (isAlone) markups.splice(index, 2, before.trimEnd(), after.trimStart());
  });
  return markups;
}

function contextAfter(markup: string, start: Context): Context {
  let [context, rest] = [start, markup];
  for (
    let match;
    (match = NEXT_DELIMITER[context].exec(rest));
    rest = rest.slice(match.index + match[0].length)
  ) {
    if (context === '"' || context === "'") context = '<';
    else context = match[0].endsWith('>') ? 'content' : (match[0] as Context);
  }
  return context;
}

function partsFor(value: unknown, context: Context, position: number): readonly TemplatePart[] {
  const refuse = (reason: string): never => {
    throw new UsageError(`Value ${position} of the xml template ${reason}`);
  };
  if (Array.isArray(value)) return value.flatMap((item) => partsFor(item, context, position));
  if (!isLiteral(value)) {
    if (context === '<' || context === '<!--' || context === '<?') {
      refuse('is a placeholder, which can stand only for text or for an attribute value in quotes.');
    }
    return [{ placeholder: conditionOf(reread(value, textCheck)) }];
  }
  const text = textOf(value);
  if (text !== undefined) {
    const markup = escapeIn(context, text);
    return [
      { text, markup: markup ?? refuse(`cannot stand there as text: ${print(text)}. ${advice(context)}`) },
    ];
  }
  if (!isNode(value) && !isXmlProvider(value)) {
    return refuse(
      `is ${show(value, 80)}. Give text, a number, a boolean, a Date, a node, a template or a condition.`,
    );
  }
  if (context !== 'content')
    refuse('is XML, which can stand only between tags. For its text, use String(value).');
  const nested = partsOf(value);
  if (nested) return nested.with(0, (nested[0] as string).replace(/^\s*<\?xml\s[^>]*\?>/, ''));
  const node = isNode(value) ? value : value[XML_SOURCE]();
  return [{ markup: markupOf(node), embedded: markupOf(node, { embedded: true }) }];
}

function textOf(value: unknown): string | undefined {
  if (['string', 'number', 'bigint', 'boolean'].includes(typeof value)) return String(value);
  if (tagOf(value) === 'Date') return (value as Date).toJSON() ?? undefined;
  if (tagOf(value) === 'URL') return (value as URL).href;
  return isNode(value) && (isText(value) || value.nodeType === ATTRIBUTE_NODE) ? value.nodeValue! : undefined;
}

/** `undefined` where the context has no way to keep this text from becoming markup. */
function escapeIn(context: Context, text: string): string | undefined {
  switch (context) {
    case 'content':
      return escapeXmlContent(text);
    case '<![CDATA[':
      // A "]" or ">" at an edge could join the markup around it to end the section.
      return text.replace(/\]\]>|\r|^\]?>|\]+$/g, (part) => `]]>${escapeXmlContent(part)}<![CDATA[`);
    case '<':
      return /^[\p{L}\p{M}\p{N}_:.·-]*$/u.test(text) ? text : undefined;
    case '<!--':
      return text.replace(/-(?=-|$)|^-/g, ' - ');
    case '<?':
      return /\?>|^>|\?$/.test(text) ? undefined : text;
    default:
      return escapeXml(text);
  }
}

function advice(context: Context): string {
  return context === '<'
    ? 'Inside a tag, a value must be a name or stand in quotes.'
    : 'It would end the processing instruction.';
}
