// fontoxpath cannot parse `try { A } catch N { B }`, so words are added to make a union of it, which is read back:
// `element try { A } | catch | N | element catch { B }`.
import { ast, childOf, contentOf, mapChildren, type Ast } from './ast';
import { sequence } from './build';

const ADDED = /\(:\uE000\+:\).*?(?:\(:\uE000-:\)|$)/g;
const TRY = /(?<![\w$:.-]|\b(?:element|attribute)\s+)try(?=\s*\{)/g;
const CATCH = /(?<=\}(?:\s|\(:.*?:\))*)catch(?![\w.-])((?:Q\{[^{}]*\}|[^{}()])+)(?=\{)/gs;

/** The comments around the words let them be taken out again where they were added to a string. */
const add = (words: string): string => `(:\uE000+:) ${words} (:\uE000-:)`;

export function spellTryCatch(text: string): string {
  if (text !== asWritten(text) || !text.includes('catch')) return text;
  return text
    .replace(CATCH, (_, names: string) => `${add('|')}catch${add('|')}${names}${add('| element catch')}`)
    .replace(TRY, `${add('element')}try`);
}

export function asWritten(text: string): string {
  return text.includes('\uE000+') ? text.replace(ADDED, '') : text;
}

export function readTryCatch(node: Ast): Ast {
  const [first, ...rest] = operandsOf(node);
  if (!isBlock(first!, 'try') || nameTestOf(rest[0])?.text !== 'catch' || !isBlock(rest.at(-1)!, 'catch')) {
    return mapChildren(node, readTryCatch);
  }
  const content = (block: Ast): Ast => readTryCatch(contentOf(block, 'contentExpr') ?? sequence());
  const clauses: Ast[] = [];
  while (rest.length > 0) {
    const [, ...parts] = rest.splice(0, rest.findIndex((each) => isBlock(each, 'catch')) + 1);
    const block = parts.pop()!;
    const names = parts.map((part) => nameTestOf(part) ?? part);
    clauses.push(ast('catchClause', [ast('catchErrorList', names), ast('catchExpr', [content(block)])]));
  }
  return ast('tryCatchExpr', [ast('tryClause', [content(first!)]), ...clauses]);
}

function operandsOf(node: Ast): Ast[] {
  if (node.kind !== 'unionOp') return [node];
  return [...operandsOf(contentOf(node, 'firstOperand')!), contentOf(node, 'secondOperand')!];
}

function isBlock(node: Ast, word: string): boolean {
  return node.kind === 'computedElementConstructor' && childOf(node, 'tagName')?.text === word;
}

function nameTestOf(path: Ast | undefined): Ast | undefined {
  return childOf(path, 'stepExpr', 'nameTest') ?? childOf(path, 'stepExpr', 'Wildcard');
}
