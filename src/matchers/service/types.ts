import type { RequestPattern } from '../../mocks/service/patterns/pattern';

export interface ServiceMatchers<R> {
  /**
   * The service has received at least one request that matches.
   *
   * @example
   * expect(billing).toHaveReceived({ operation: 'CreateInvoice', payload: hasXPath('*:total', 19.5) });
   */
  toHaveReceived(pattern?: RequestPattern): R;

  /**
   * The service has received exactly `times` requests that match.
   *
   * @example
   * expect(api).toHaveReceivedTimes(4, 'POST /orders');
   */
  toHaveReceivedTimes(times: number, pattern?: RequestPattern): R;

  /**
   * The service has received a request for each pattern, in this order. Others may lie between them.
   *
   * @example
   * expect(api).toHaveReceivedInOrder('POST /login', 'GET /orders/:id');
   */
  toHaveReceivedInOrder(...patterns: RequestPattern[]): R;
}
