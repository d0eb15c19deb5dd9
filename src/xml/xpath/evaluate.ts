import { messageOf, UsageError } from '../../base/errors';
import { loadOnce } from '../../base/loadOnce';
import { configurationOf } from '../../lifecycle/config';
import type { Element, Node } from '../dom';
import { readXmlNode, type XmlSource } from '../read';

const fontoxpath = loadOnce(() => require('fontoxpath') as typeof import('fontoxpath'));

export interface XPathOptions {
  namespaces?: Record<string, string>;
  variables?: Record<string, unknown>;
}

function declaredIn(node: Node | null, prefix: string): string | null {
  if (!node) return null;
  const root = node.ownerDocument ?? node;
  const elements = (root as Element).getElementsByTagName('*');
  return elements.map((element) => element.lookupNamespaceURI(prefix)).find(Boolean) ?? null;
}

export function evaluateOn(expression: string, node: Node | null, options: XPathOptions = {}): unknown[] {
  const { evaluateXPath: evaluate } = fontoxpath();
  const namespaces = { ...configurationOf().namespaces, ...options.namespaces };
  try {
    return evaluate(expression, node, null, options.variables, evaluate.ALL_RESULTS_TYPE, {
      namespaceResolver: (prefix) => namespaces[prefix] ?? (prefix ? declaredIn(node, prefix) : null),
    });
  } catch (error) {
    throw new UsageError(`Cannot evaluate ${expression}: ${messageOf(error)}`);
  }
}

export function evaluateXPath(expression: string, source?: XmlSource, options?: XPathOptions): unknown[] {
  return evaluateOn(expression, source === undefined ? null : readXmlNode(source), options);
}
