import { messageOf } from '../../base/errors';
import { clip } from '../../base/text';
import { dialectOf, fontoxpath, type Language } from '../engine';
import { XPathError } from '../errors';
import { childOf, somewhereIn, type Ast } from './ast';
import { asWritten, readTryCatch, spellTryCatch } from './tryCatch';

interface Draft {
  kind: string;
  attributes: Record<string, string>;
  children: Draft[];
  text: string;
}

const DISGUISE = '\uF8FF';

const withoutPrefix = (name: string): string => name.slice(name.indexOf(':') + 1);

/** A nodes factory and a document writer with which `parseScript` builds an `Ast` instead of a DOM. */
const builder = {
  createElementNS: (_: string, name: string): Draft => ({
    kind: withoutPrefix(name),
    attributes: {},
    children: [],
    text: '',
  }),
  createTextNode: (text: string) => asWritten(text).replaceAll(DISGUISE, ''),
  createComment: () => '',
  setAttributeNS(node: Draft, _: string, name: string, value: string): void {
    node.attributes[withoutPrefix(name)] = String(value).replaceAll(DISGUISE, '');
  },
  insertBefore(parent: Draft, child: Draft | string): void {
    if (typeof child === 'string') parent.text += child;
    else parent.children.push(child);
  },
};

/** Declarations that fontoxpath refuses, although they change nothing about a result. */
const HARMLESS_DECLARATION =
  /\bdeclare\s+(?:option\s+\S+\s+(?:"[^"]*"|'[^']*')+|boundary-space\s+strip|(?:ordering|construction)\s+\w+)\s*;/g;

const XQUERY_ONLY =
  /^(prolog|libraryModule|elementConstructor|computed\w+Constructor|(type)?switchExpr|tryCatchExpr)$/;

/** The `mainModule` or `libraryModule` of a text. */
export function parse(source: string, language: Language): Ast {
  const text = source.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  // As a path, it would quietly find nothing.
  if (language === 'XQuery' && /^[\w./\\:-]+\.(?:xq[lmy]?|xquery)$/.test(text)) {
    throw new XPathError('XPST0003', "This is a file name. Give its text: fs.readFileSync(name, 'utf8').");
  }
  const tree = parseLeniently(text, language);
  if (language === 'XPath' && somewhereIn(tree, needsXQuery)) {
    const swapped = /^\s*</.test(text) ? ' If it is the document, it goes after the expression.' : '';
    throw new XPathError('XPST0003', `This is XQuery, not XPath. Use evaluateXQuery.${swapped}`);
  }
  return childOf(tree, 'mainModule') ?? childOf(tree, 'libraryModule')!;
}

function needsXQuery({ kind, children }: Ast): boolean {
  return XQUERY_ONLY.test(kind) || (kind === 'flworExpr' && children.length > 2);
}

function parseLeniently(text: string, language: Language): Ast {
  const options = {
    language: dialectOf(language),
    annotateAst: false,
    // Prefixes get their meaning later. Here they only have to differ.
    namespaceResolver: (prefix: string) => prefix || null,
  };
  try {
    return fontoxpath().parseScript(text, options, builder as never, builder as never) as never;
  } catch (error) {
    const simpler = disguise(simplify(text), messageOf(error));
    if (simpler !== text) return parseLeniently(simpler, language);
    const spelt = spellTryCatch(text);
    if (spelt !== text) return readTryCatch(parseLeniently(spelt, language));
    if (!messageOf(error).startsWith('Not implemented: only')) throw syntaxError(text, error);
    throw new XPathError(
      'XPST0003',
      'A prolog can declare only namespaces, module imports, variables, functions and options.',
    );
  }
}

/** The same query, in the words that fontoxpath knows. Its lines stay where they are. */
function simplify(text: string): string {
  const shorter = text.replace(HARMLESS_DECLARATION, (found) => found.replace(/./g, ' '));
  // In a signature, fontoxpath takes no prefix for XML Schema but `xs`.
  const [, prefix] =
    /\bnamespace\s+([\w-]+)\s*=\s*["']http:\/\/www.w3.org\/2001\/XMLSchema["']/.exec(text) ?? [];
  return prefix ? shorter.replace(new RegExp(`(\\sas\\s+)${prefix}:`, 'g'), '$1xs:') : shorter;
}

/** The parser refuses a function whose name is in fontoxpath's registry, so its namespace is marked for a while. */
function disguise(text: string, error: string): string {
  const [, uri] = /^XQST0049: .*"Q\{(.+)\}/.exec(error) ?? [];
  if (uri === undefined || uri.endsWith(DISGUISE)) return text;
  return ['"', "'", '}'].reduce((marked, end) => marked.replaceAll(uri + end, uri + DISGUISE + end), text);
}

function adviceOnOperators(text: string): string {
  const [operator] = /==|&&|<>/.exec(text.replace(/'[^']*'|"[^"]*"/g, '')) ?? [];
  const spelling = { '==': '=', '&&': 'and', '<>': '!=' }[operator ?? ''];
  return spelling ? `\nXPath has no "${operator}". Write "${spelling}".` : '';
}

function syntaxError(text: string, error: unknown): XPathError {
  const [, code = 'XPST0003', detail = messageOf(error)] =
    /^(X\w{3}\d{4}): (.*)/.exec(messageOf(error)) ?? [];
  const offset = (error as { position?: { start: { offset: number } } }).position?.start.offset;
  if (offset === undefined) return new XPathError(code, clip(detail.replaceAll(DISGUISE, ''), 300));
  const before = asWritten(text.slice(0, offset)).split('\n');
  const column = before.at(-1)!.length;
  const from = Math.max(0, column - 60);
  const lines = asWritten(text).split('\n');
  const line = lines[before.length - 1]!.slice(from, column + 40);
  return new XPathError(
    code,
    `The syntax is wrong or unsupported from line ${before.length}, column ${column + 1}:\n` +
      `  ${line.replaceAll('\t', ' ')}\n  ${' '.repeat(column - from)}^${adviceOnOperators(text)}`,
  );
}
