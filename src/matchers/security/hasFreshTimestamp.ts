import type { Condition } from '../../conditions/Condition';
import { timestampFault } from '../../soap/security/timestamp';
import { WSU } from '../../xml/namespaces';
import { securityCondition, verdict } from './securityCondition';

/**
 * Holds for a SOAP message whose WS-Security Timestamp is valid now, by the test's own clock.
 *
 * @example
 * expect(billing).toHaveReceived(hasFreshTimestamp());
 */
export function hasFreshTimestamp(): Condition {
  return securityCondition('has a fresh Timestamp', [WSU, 'Timestamp'], (timestamps) => {
    const fault = timestamps.map((timestamp) => timestampFault(timestamp, Date.now())).find(Boolean);
    return verdict(!fault, fault ?? `The Timestamp is valid at ${new Date().toISOString()}.`);
  });
}
