import { allIn, ast, childOf, contentOf, type Ast } from '../syntax/ast';
import { call, callItem, fn, integerLiteral, letIn, operation, variable } from '../syntax/build';

/** Writes one node in the forms that the rest of the compiler, and fontoxpath, can handle. */
export function desugar(node: Ast): Ast {
  if (node.kind === 'arrowExpr') return withoutArrows(node);
  if (node.kind === 'flworExpr') return forceUnusedLets(node);
  if (node.kind === 'quantifiedExpr') return oneVariableEach(node);
  return node.kind === 'typeswitchExpr' ? withoutCaseVariables(node) : node;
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

/** fontoxpath does not bind the variable of `case $a as element()`. */
function withoutCaseVariables(node: Ast): Ast {
  const [operand, ...cases] = node.children;
  // The name in `default $a` is the text of the clause itself.
  const variableOf = (clause: Ast): string => childOf(clause, 'variableBinding')?.text ?? clause.text;
  if (!cases.some(variableOf)) return node;
  return letIn('#operand', operand!.children[0]!, (value) => {
    const rewrite = (clause: Ast): Ast => {
      if (!variableOf(clause)) return clause;
      const result = letIn(variableOf(clause), value, () => contentOf(clause, 'resultExpr')!);
      const types = clause.children.filter(({ kind }) => kind.startsWith('sequenceType'));
      return ast(clause.kind, [...types, ast('resultExpr', [result])]);
    };
    return ast(node.kind, [ast('argExpr', [value]), ...cases.map(rewrite)]);
  });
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
