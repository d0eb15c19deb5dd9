import type { XmlCompareOptions } from '../../compare/options';
import type { XmlSource } from '../../xml/read';
import type { SoapFaultPattern } from './soapFault';

export interface XmlMatchers<R> {
  /**
   * The XML says the same as `expected`. Prefixes, attribute order, comments, CDATA and indentation do not matter.
   *
   * @example
   * expect(body).toEqualXml(xml`<order id="${/^\d+$/}"><qty>3</qty></order>`, { ignore: '//wsu:Timestamp' });
   */
  toEqualXml(expected: XmlSource, options?: XmlCompareOptions): R;

  /**
   * The XML has all that `expected` has. As with `toMatchObject`, further elements and attributes may be there.
   * An empty expected element asks only that it be there.
   *
   * @example
   * expect(body).toMatchXml('<order><id/><line><qty>3</qty></line></order>', { ignoreNamespaces: true });
   */
  toMatchXml(expected: XmlSource, options?: XmlCompareOptions): R;

  /**
   * An element at any depth equals the fragment, as `toEqualXml` compares.
   *
   * @example
   * expect(envelope).toContainXml('<sku xmlns="urn:billing">A-1</sku>');
   */
  toContainXml(fragment: XmlSource, options?: XmlCompareOptions): R;

  /**
   * The XML is valid against an XSD 1.0 schema, given as an XML source or as a path. Several schemas count as one.
   *
   * @example
   * expect(request.soap.payload).toMatchXmlSchema('schemas/invoice.xsd');
   */
  toMatchXmlSchema(xsd: XmlSource | readonly XmlSource[]): R;

  /**
   * The source can be decoded and parsed as XML.
   *
   * @example
   * expect(await response.arrayBuffer()).toBeWellFormedXml();
   */
  toBeWellFormedXml(): R;

  /**
   * The XML is a SOAP 1.1 or 1.2 fault, with the code, reason and detail that are given.
   *
   * @example
   * expect(await response.text()).toBeSoapFault({ code: 'client', reason: /over the limit/ });
   */
  toBeSoapFault(pattern?: SoapFaultPattern): R;
}
