import { aString, checkValue } from '../../base/checkOptions';
import { UsageError } from '../../base/errors';
import { print } from '../../base/print';
import type { XmlSource } from '../../xml/read';
import { XmlTemplate } from '../../xml/XmlTemplate';
import type { ElementDeclaration, SchemaModel } from '../model/components';
import { localNameOf } from '../../xml/qname';
import { schemaModel } from '../model/schemaModel';
import { readSchema, type NamedSchema } from '../readSchema';
import { problemsError, writeObject } from './writeObject';
import { unknownName } from './writing';

const models = new WeakMap<NamedSchema, SchemaModel>();

/**
 * A valid element of a schema, with exactly what `data` gives and filled values for whatever else is required.
 * The schema is given as to `toMatchXmlSchema`, and the element by its local name or as `Q{uri}local`.
 *
 * @example
 * const invoice = sampleXml('schemas/invoice.xsd', 'Invoice', { total: 5 });
 */
export function sampleXml(
  xsd: XmlSource | readonly XmlSource[],
  element: string,
  data?: unknown,
): XmlTemplate {
  checkValue('sampleXml: the name of the element', element, aString);
  const schema = readSchema(xsd);
  if (!models.has(schema)) models.set(schema, schemaModel(schema.sources()));
  const model = models.get(schema)!;
  const markup = writeObject(model, elementCalled(element, model), data).markup('sampleXml');
  // What `$xml` gives has not been checked yet.
  const violations = schema.validate(markup).map(({ path, message }) => `${path}: ${message}`);
  if (violations.length > 0) throw problemsError('sampleXml', violations);
  return new XmlTemplate(['', { markup, embedded: markup.replace(/^<[^\s/>]+/, '$& xmlns=""') }]);
}

function elementCalled(wanted: string, model: SchemaModel): ElementDeclaration {
  const names = model.names('element');
  const found = names.filter((name) => name === wanted.replace(/^Q\{\}/, '') || localNameOf(name) === wanted);
  if (found.length === 0)
    throw new UsageError(
      `sampleXml: ${unknownName('top-level element', wanted, wanted.includes('{') ? names : names.map(localNameOf))}`,
    );
  if (found.length > 1 && !found.includes(wanted))
    throw new UsageError(
      `sampleXml: several namespaces have ${print(wanted)}. Name one of ${found.join(', ')}.`,
    );
  const element = model.element(found.length > 1 ? wanted : found[0]!)!;
  if (!element.isAbstract) return element;
  const members = element
    .substitutes!.filter(({ isAbstract }) => !isAbstract)
    .map(({ localName }) => localName);
  throw new UsageError(
    `sampleXml: ${print(wanted)} is abstract. Name an element that stands in for it: ${members.join(', ') || 'there is none'}.`,
  );
}
