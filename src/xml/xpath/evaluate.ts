import { checkOptions } from '../../base/checkOptions';
import { isNode, isElement, slimdom } from '../dom';
import { readXmlNode, type XmlSource } from '../read';
import type { Language } from './engine';
import { Environment, XPATH_OPTIONS, type XPathOptions } from './Environment';
import { programFor } from './Program';
import { nodesFactory } from './run';
import { fromWire } from './values/wire';

/**
 * The sequence that an XPath 3.1 expression gives: live nodes, and ordinary JavaScript values for the rest.
 *
 * @example
 * evaluateXPath('//line[@qty > $least]/string(@sku)', order, { variables: { least: 2 } }); // ['A-1']
 */
export function evaluateXPath(
  expression: string,
  source?: XmlSource | null,
  options?: XPathOptions,
): unknown[] {
  return evaluate('evaluateXPath', 'XPath', expression, source, options);
}

/**
 * The sequence that an XQuery 3.1 main module gives. A constructed element is the root of a document of its own.
 *
 * @example
 * const [invoice] = evaluateXQuery(fs.readFileSync('invoice.xq', 'utf8'), order, { functions });
 */
export function evaluateXQuery(query: string, source?: XmlSource | null, options?: XPathOptions): unknown[] {
  const items = evaluate('evaluateXQuery', 'XQuery', query, source, options);
  for (const item of items) {
    // So that `/invoice` and `//line` work on it.
    if (isNode(item) && isElement(item) && !item.parentNode && item.ownerDocument === nodesFactory()) {
      new (slimdom().Document)().appendChild(item);
    }
  }
  return items;
}

function evaluate(
  owner: string,
  language: Language,
  text: string,
  source: unknown,
  options?: XPathOptions,
): unknown[] {
  const program = programFor(owner, text, language);
  checkOptions(owner, options, XPATH_OPTIONS);
  const environment = new Environment(
    source === undefined || source === null ? null : readXmlNode(source),
    options,
  );
  const items = program.evaluate(environment);
  return program.withClearErrors(environment, () => items.map(fromWire));
}
