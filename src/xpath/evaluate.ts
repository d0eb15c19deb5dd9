import { UsageError } from '../base/errors';
import type { XmlSource } from '../xml/read';
import { finishConstructed } from './constructed';
import type { Language } from './engine';
import { contextNodeOf, Environment } from './Environment';
import { areOptions, checkXPathOptions, type XPathOptions } from './options';
import { programFor } from './Program';
import { fromTagged } from './values/tagged';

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
  finishConstructed(items, programFor('evaluateXQuery', query, 'XQuery').syntax, options?.functions);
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
  checkXPathOptions(owner, options);
  if (options === undefined && areOptions(source)) {
    throw new UsageError(
      `${owner}: the options are the third argument: ${owner}(expression, null, options).`,
    );
  }
  const environment = new Environment(
    source === undefined || source === null ? null : contextNodeOf(source),
    options,
  );
  const items = program.evaluate(environment);
  return program.withClearErrors(environment, () => items.map(fromTagged));
}
