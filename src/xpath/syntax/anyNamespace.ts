import { ast, mapChildren, type Ast } from './ast';

/** The same expression with `*:name` for each name test that `applies` to. */
export function inAnyNamespace(node: Ast, applies: (test: Ast, step: Ast) => boolean): Ast {
  return mapChildren(node, (child) =>
    child.kind === 'nameTest' && applies(child, node)
      ? ast('Wildcard', [ast('star'), ast('NCName', child.text)])
      : inAnyNamespace(child, applies),
  );
}
