import { extras } from '../extras';
import { childOf, contentOf, mapChildren, type Ast, type Yield } from '../syntax/ast';
import type { Module } from '../syntax/qualify';
import { yieldOf } from '../syntax/yields';
import { linkCall, linkReference } from './calls';
import { desugar } from './desugar';
import { needsRewrite } from './leftToEngine';
import type { Linker } from './Linker';
import { linkVariable, withGlobals } from './variables';

export function linkWhole(
  expression: Ast,
  module: Module,
  parameters: readonly string[],
  linker: Linker,
): Ast {
  return withGlobals(link(expression, module, linker, 'nodes'), parameters, linker);
}

/** `focus` is what is known of the context item. */
function link(original: Ast, module: Module, linker: Linker, focus?: Yield): Ast {
  const node = withLinkedChildren(desugar(original), focus, (child, inner) =>
    link(child, module, linker, inner),
  );
  if (node.kind === 'contextItemExpr') return { ...node, yields: focus };
  if (node.kind === 'functionCallExpr') return linkCall(node, module, linker, focus);
  if (node.kind === 'namedFunctionRef') return linkReference(node, module, linker);
  if (node.kind === 'varRef') return linkVariable(node, module, linker);
  return needsRewrite(node) ? extras().rewrite(node, linker.embed) : node;
}

function withLinkedChildren(
  node: Ast,
  outer: Yield | undefined,
  linkChild: (child: Ast, focus?: Yield) => Ast,
): Ast {
  const { kind } = node;
  let focus = kind === 'inlineFunctionExpr' ? undefined : outer;
  return mapChildren(node, (child) => {
    // The key of a lookup has the focus of its step, and a predicate has that of what comes before it.
    const linked = linkChild(child, child.kind === 'lookup' ? outer : focus);
    if (kind === 'pathExpr' || kind === 'simpleMapExpr') focus = yieldOf(linked);
    else if (kind !== 'stepExpr') return linked;
    else if (childOf(node, 'lookup')) focus = undefined;
    else if (linked.kind === 'xpathAxis') focus = 'nodes';
    else if (linked.kind === 'filterExpr') focus = yieldOf(contentOf(linked)!);
    return linked;
  });
}
