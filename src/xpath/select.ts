import { UsageError } from '../base/errors';
import { isNode, type Node } from '../xml/dom';
import { Environment } from './Environment';
import { piecesOf } from './nodes';
import { programFor } from './Program';

/** The live nodes that an expression selects, with every piece of a text. Any other result is a usage error. */
export function selectNodes(
  expression: string,
  contextNode: Node,
  options?: { namespaces?: Record<string, string> },
): Node[] {
  const environment = new Environment(contextNode, { namespaces: options?.namespaces });
  const items = programFor('An option', expression, 'XPath').evaluate(environment);
  if (items.every(isNode)) return items.flatMap(piecesOf);
  throw new UsageError(`The XPath ${expression} must select nodes.`);
}
