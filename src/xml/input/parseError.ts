import { messageOf, SubjectError } from '../../base/errors';
import { NOT_XML_CHARACTER } from '../../base/escapeXml';
import { codePointName, positionIn } from '../../base/position';
import { print } from '../../base/print';
import { clip, escapeControls } from '../../base/text';
import { maskSecrets } from '../../masking';
import { tooMuchExpansion } from './limits';

/** Words slimdom's error for a user. `text` has line feeds for line breaks, and was parsed from `start` on. */
export function parseError(error: unknown, text: string, start: number): SubjectError {
  const report = messageOf(error);
  const offset = start + offsetOf(report, text.slice(start));
  const where = positionIn(text, offset);
  if (report.startsWith('too much entity expansion')) return tooMuchExpansion(where);
  const other = whatElse(text.slice(start));
  if (other) return new SubjectError(other);
  const cause = causeOf(report.split('\n', 1)[0]!, text, offset);
  const lead = isHtml(text)
    ? `This is an HTML page${titleOf(text)}, not XML. It is malformed`
    : 'Malformed XML';
  return new SubjectError(`${lead} at ${where}: ${cause}\n${excerpt(text, offset)}`);
}

function offsetOf(report: string, text: string): number {
  const [, line, column] = /^At line (\d+), character (\d+):$/m.exec(report) ?? [];
  // Only text after the root element is reported without a place.
  if (!line) return startOfLastText(text);
  let offset = 0;
  for (let passed = 1; passed < Number(line); passed++) offset = text.indexOf('\n', offset) + 1;
  for (let passed = Number(column); passed > 1; passed--)
    offset += text.codePointAt(offset)! > 0xffff ? 2 : 1;
  return offset;
}

function startOfLastText(text: string): number {
  const afterTags = text.lastIndexOf('>') + 1;
  return afterTags + Math.max(0, text.slice(afterTags).search(/\S/));
}

/** What a text is, if it is plainly no attempt at XML. */
function whatElse(text: string): string | undefined {
  if (text === '') return 'This is not XML: it is empty.';
  if (text.startsWith('<')) return undefined;
  const shown = print(maskSecrets(text.slice(0, 2000)), 120);
  if (/^(?:\{\s*["}]|\[\s*[-\d"{[\]tfn]|"<)/.test(text)) return `This is JSON, not XML: ${shown}`;
  if (text.startsWith('&lt;'))
    return `This is escaped XML, not XML: ${shown}. It was escaped once too often.`;
  if (/^[^<\n]{1,500}\.(?:xml|xsd|wsdl|xslt?|svg)$/i.test(text)) {
    return `This is a file name, not XML: ${shown}. Give a file as a URL: pathToFileURL(name), from node:url.`;
  }
  if (/^(?:ï»¿|ÿþ|þÿ|\ufffd\ufffd|\0<)/.test(text)) return `This is not XML at line 1, column 1: ${MISREAD}`;
  return `This is not XML: at line 1, column 1 it has no "<", but ${shown}.`;
}

const MISREAD =
  'the text was read from bytes in the wrong encoding. Give the bytes, and they are decoded for you.';

function isHtml(text: string): boolean {
  return /^\s*(?:<\?xml[^>]*>\s*)?(?:<!--[^>]*>\s*)*<(?:!doctype\s+html|html[\s>])/i.test(
    text.slice(0, 2000),
  );
}

function titleOf(html: string): string {
  const title = /<(?:title|h1)[^<>]*>([^<]+)/i.exec(html)?.[1]?.trim();
  return title ? ` (${print(title, 100)})` : '';
}

function causeOf(complaint: string, text: string, offset: number): string {
  const rest = text.slice(offset, offset + 200);
  if (text.startsWith('<\0')) return MISREAD;
  const entity = /unknown entity "([^"]+)"/.exec(complaint)?.[1];
  if (entity) return `the entity &${entity}; is not defined. XML has only &lt; &gt; &amp; &quot; and &apos;.`;
  const prefix = /undeclared \w+ prefix "?([^\s"]+)/.exec(complaint)?.[1];
  if (prefix) return `the prefix "${prefix}" is not declared. Add xmlns:${prefix}="…" to the root element.`;
  if (!complaint.startsWith('Parsing ')) {
    return `${clip(complaint.replace(/^non-well-formed element: |^document is not well-formed - /, ''), 300)}.`;
  }
  if (rest === '' || rest === '<') return 'the text ends too early. Was it cut off?';
  const [character] = rest;
  if (NOT_XML_CHARACTER.test(character!))
    return `XML cannot hold the character ${codePointName(character!)}.`;
  if (/&#?\w*$/.test(text.slice(Math.max(0, offset - 40), offset)) || /^&(?!#?\w+;)/.test(rest)) {
    return 'an "&" must start a reference. Write the character itself as &amp;.';
  }
  if (complaint.includes('target must not be "xml"')) {
    return 'an XML declaration must come first and only once, as <?xml version="1.0" encoding="…"?>.';
  }
  if (character === '<' && !/^<[/!?\p{L}_]/u.test(rest))
    return 'a "<" must start a tag. Write the character itself as &lt;.';
  return `${complaint.replace(/^Parsing .*? failed, /, '')}, but found ${print(character)}.`;
}

/** The stretch of the line around `offset`, and a caret. It is masked before it is cut, while names still show. */
function excerpt(text: string, offset: number): string {
  const from = Math.max(0, offset - 4000);
  const masked = maskSecrets(text.slice(from, offset + 4000));
  const caret = Math.min(maskSecrets(text.slice(from, offset)).length, masked.length);
  const before = masked.slice(0, caret).split('\n').at(-1)!.trimStart();
  const after = masked.slice(caret).split('\n', 1)[0]!;
  const visible = (part: string): string => escapeControls(part).replaceAll('\t', ' ');
  const left = visible(before.length > 50 ? `…${before.slice(-50)}` : before);
  const right = visible(after.length > 40 ? `${after.slice(0, 40)}…` : after);
  return `  ${left}${right}\n  ${' '.repeat(left.length)}^`;
}
