import { UsageError } from '../base/errors';
import { isNode, type Node } from '../xml/dom';
import { Environment } from './Environment';
import { piecesOf } from './nodes';
import { Program, programFor } from './Program';
import { inAnyNamespace } from './syntax/anyNamespace';

const byLocalNames = new WeakMap<Program, Program>();

/**
 * The live nodes that an expression selects, with every piece of a text. Any other result is a usage error.
 * With `anyNamespace`, only the local names in its steps count.
 */
export function selectNodes(
  expression: string,
  contextNode: Node,
  options?: { namespaces?: Record<string, string>; anyNamespace?: boolean },
): Node[] {
  const environment = new Environment(contextNode, { namespaces: options?.namespaces });
  const program = programFor('An option', expression, 'XPath');
  const items = (options?.anyNamespace ? withLocalNames(program) : program).evaluate(environment);
  if (items.every(isNode)) return items.flatMap(piecesOf);
  throw new UsageError(`The XPath ${expression} must select nodes.`);
}

function withLocalNames(program: Program): Program {
  if (!byLocalNames.has(program)) {
    const syntax = inAnyNamespace(program.syntax, () => true);
    byLocalNames.set(program, new Program(program.text, 'XPath', syntax));
  }
  return byLocalNames.get(program)!;
}
