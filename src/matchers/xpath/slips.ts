// A slip in an expression makes it miss what it was meant to find, so that its result proves nothing.
import { isUsageError } from '../../base/errors';
import { isElement, type Document } from '../../xml/dom';
import type { Environment } from '../../xpath/Environment';
import { rootOf } from '../../xpath/nodes';
import { Program } from '../../xpath/Program';
import { allIn, ast, childOf, mapChildren, type Ast } from '../../xpath/syntax/ast';
import { integerLiteral } from '../../xpath/syntax/build';
import type { Tagged } from '../../xpath/values/tagged';
import { misboundPrefix, unprefixedAttribute, unprefixedElement, type Correction } from './namespaceSlips';

const FINDERS = [unprefixedElement, misboundPrefix, unprefixedAttribute, positionZero, contextNamedAgain];

/** The first slip without which the result would have been another. */
export function findSlip(
  program: Program,
  environment: Environment,
  items: Tagged[],
  summarize: (items: Tagged[]) => string,
): Correction | undefined {
  for (const find of FINDERS) {
    const correction = find(program.syntax, environment, items.length === 0);
    if (!correction) continue;
    try {
      const meant = new Program(program.text, 'XPath', correction.syntax);
      if (summarize(meant.evaluate(environment.forExplaining())) !== summarize(items)) return correction;
    } catch (error) {
      // Finding the nodes made a difference, if only by causing an error or a call.
      if (isUsageError(error) || (error as { code?: string }).code) return correction;
      throw error;
    }
  }
  return undefined;
}

function replacing(node: Ast, old: readonly Ast[], replacement: (found: Ast) => Ast): Ast {
  return old.includes(node)
    ? replacement(node)
    : mapChildren(node, (child) => replacing(child, old, replacement));
}

function positionZero(syntax: Ast): Correction | undefined {
  const zeros = allIn(syntax, 'predicates')
    .flatMap(({ children }) => children)
    .filter((each) => each.kind === 'integerConstantExpr' && Number(childOf(each, 'value')!.text) === 0);
  if (zeros.length === 0) return undefined;
  return {
    syntax: replacing(syntax, zeros, () => integerLiteral(1)),
    advice: 'Positions count from 1, so [0] never matches.',
  };
}

/** `Invoice/total` or `/Invoice/total`, when `<Invoice>` is the context item inside an envelope. */
function contextNamedAgain(syntax: Ast, { node }: Environment): Correction | undefined {
  if (!isElement(node)) return undefined;
  const { localName } = node;
  const root = (rootOf(node) as Document).documentElement;
  const inPredicates = allIn(syntax, 'predicates').flatMap((each) => allIn(each, 'pathExpr'));
  const paths = allIn(syntax, 'pathExpr').filter((path) => {
    const isRooted = path.children[0]!.kind === 'rootExpr';
    const step = childOf(path, 'stepExpr');
    const name = childOf(step, 'nameTest') ?? childOf(step, 'Wildcard', 'NCName');
    if (
      name?.text !== localName ||
      childOf(step, 'xpathAxis')!.text !== 'child' ||
      inPredicates.includes(path)
    )
      return false;
    return !(isRooted ? [root] : Array.from(node.childNodes)).some(
      (each) => isElement(each) && each.localName === localName,
    );
  });
  if (paths.length === 0) return undefined;
  const fromContext = ({ children }: Ast): Ast => {
    const [first, ...rest] = children.filter(({ kind }) => kind === 'stepExpr');
    return ast('pathExpr', [
      ast('stepExpr', [ast('xpathAxis', 'self'), ...first!.children.slice(1)]),
      ...rest,
    ]);
  };
  return {
    syntax: replacing(syntax, paths, fromContext),
    advice: `The path starts inside <${node.nodeName}>, which is the context item. Leave out its name, and any leading /.`,
    lapse: 'an XPath that names its context item',
  };
}
