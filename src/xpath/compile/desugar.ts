import { XPathError } from '../errors';
import { allIn, ast, childOf, contentOf, type Ast } from '../syntax/ast';
import { call, callItem, fn, ifThenElse, integerLiteral, letIn, operation, variable } from '../syntax/build';

/** Writes one node in the forms that the rest of the compiler, and fontoxpath, can handle. */
export function desugar(node: Ast): Ast {
  if (node.kind === 'arrowExpr') return withoutArrows(node);
  if (node.kind === 'flworExpr') return forceUnusedLets(node);
  if (node.kind === 'elementTest' || node.kind === 'attributeTest') refuseSchemaType(node);
  if (node.kind === 'quantifiedExpr') return oneVariableEach(node);
  return node.kind === 'typeswitchExpr' ? withoutTypeswitch(node) : node;
}

/** `a => f(b)` as `f(a, b)`. */
function withoutArrows(node: Ast): Ast {
  const [first, ...rest] = node.children;
  let value = first!.children[0]!;
  for (let index = 0; index < rest.length; index += 2) {
    const callee = rest[index]!;
    const args = [value, ...rest[index + 1]!.children];
    value =
      callee.kind === 'EQName' ? call(callee.attributes.URI!, callee.text, ...args) : callItem(callee, args);
  }
  return value;
}

/** In `some $a in A, $b in $a/b`, fontoxpath gives `$a/b` all of A at once. */
function oneVariableEach(node: Ast): Ast {
  const [quantifier, first, ...rest] = node.children;
  if (rest.length === 1) return node;
  return ast(node.kind, [
    quantifier!,
    first!,
    ast('predicateExpr', [ast(node.kind, [quantifier!, ...rest])]),
  ]);
}

/** As a chain of `instance of`. fontoxpath knows fewer types here, and does not bind the variable of a case. */
function withoutTypeswitch({ children: [operand, ...cases] }: Ast): Ast {
  return letIn('#operand', contentOf(operand)!, (value) => {
    const resultOf = (clause: Ast): Ast => {
      // The name in `default $a` is the text of the clause itself.
      const name = childOf(clause, 'variableBinding')?.text ?? clause.text;
      const result = contentOf(clause, 'resultExpr')!;
      return name ? letIn(name, value, () => result) : result;
    };
    return cases.slice(0, -1).reduceRight(
      (otherwise, clause) => {
        const tests = (childOf(clause, 'sequenceTypeUnion') ?? clause).children
          .filter(({ kind }) => kind === 'sequenceType')
          .map((type) => ast('instanceOfExpr', [ast('argExpr', [value]), type]));
        return ifThenElse(
          tests.reduce((a, b) => operation('orOp', a, b)),
          resultOf(clause),
          otherwise,
        );
      },
      resultOf(cases.at(-1)!),
    );
  });
}

/** fontoxpath ignores the type in `element(total, xs:decimal)`. Without validation, only these can be a node's. */
function refuseSchemaType(test: Ast): void {
  const type = childOf(test, 'typeName')?.text;
  if (type === undefined || /^(any|untyped)/.test(type)) return;
  throw new XPathError(
    'XPST0008',
    `A document is not validated here, so no node has the type ${type}. Use "castable as".`,
  );
}

/** `let $_ := log:info('here')` is there for its effect, which lazy evaluation would skip. */
function forceUnusedLets(node: Ast): Ast {
  const used = new Set(allIn(node, 'varRef').map((reference) => childOf(reference, 'name')!.text));
  const children = node.children.flatMap((clause) => {
    if (clause.kind !== 'letClause') return clause;
    return clause.children.flatMap((item) => {
      const name = childOf(item, 'typedVariableBinding', 'varName')!.text;
      const isForEffect = !used.has(name) && allIn(item, 'arguments').length > 0;
      const evaluated = operation('geOp', fn('count', variable(name)), integerLiteral(0));
      return [ast('letClause', [item]), ...(isForEffect ? [ast('whereClause', [evaluated])] : [])];
    });
  });
  return { ...node, children };
}
