import { parseRegex, type RegexNode } from './parseRegex';

/** For a pattern facet, which the whole value must match. Throws a SyntaxError that says what is wrong. */
export function xsdRegExp(pattern: string): RegExp {
  return new RegExp(`^${sourceOf(parseRegex(pattern))}$`, 'v');
}

/** A global RegExp, for a pattern and flags of `fn:matches`. Throws as `xsdRegExp` does. */
export function xpathRegExp(pattern: string, flags: string): RegExp {
  return new RegExp(sourceOf(parseRegex(pattern, flags)), flags.includes('i') ? 'gvi' : 'gv');
}

function sourceOf(node: RegexNode): string {
  if (node.kind === 'group') {
    const branches = node.branches.map((branch) => branch.map(sourceOf).join(''));
    return `(${node.captures ? '' : '?:'}${branches.join('|')})`;
  }
  if (node.kind !== 'repeat') return node.source;
  const max = node.max === Infinity ? '' : node.max;
  return `${sourceOf(node.node)}{${node.min},${max}}${node.isLazy ? '?' : ''}`;
}
