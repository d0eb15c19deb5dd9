import type { Expectation } from '../../conditions/Condition';
import type { XPathOptions } from '../../xpath/options';

export interface XPathMatchers<R> {
  /**
   * The expression is true or finds something. With an expectation, its one result meets that: text by default,
   * a number or boolean if one is expected. An array is compared with the whole sequence.
   *
   * @example
   * expect(reply).toHaveXPath('/soap:Envelope/soap:Body/*:Created');
   * expect(reply).toHaveXPath('//b:line/@qty', [1, 3], { namespaces: { b: 'urn:billing' } });
   */
  toHaveXPath(expression: string, expected?: Expectation, options?: XPathOptions): R;
}
