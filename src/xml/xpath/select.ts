import { UsageError } from '../../base/errors';
import type { Node } from '../dom';
import { evaluateOn } from './evaluate';

/** The live nodes that an expression selects. Any other result is a usage error. */
export function selectNodes(
  expression: string,
  contextNode: Node,
  options?: { namespaces?: Record<string, string> },
): Node[] {
  const items = evaluateOn(expression, contextNode, options);
  if (items.every((item) => (item as Node).nodeType !== undefined)) return items as Node[];
  throw new UsageError(`The XPath ${expression} must select nodes.`);
}
