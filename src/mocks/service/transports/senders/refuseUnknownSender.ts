import { maskSecrets } from '../../../../masking';
import { failScope, lifecycle } from '../../../../lifecycle/scope';
import { errorAt, type CallSite } from '../../core/callSite';
import { connectionRefused } from '../networkGuard';

/** Fails the tests that may have sent a request, and gives the client's error. A test that runs alone did send it. */
export function refuseUnknownSender(title: string, callSite: CallSite): Error | undefined {
  const { running } = lifecycle();
  if (running.size <= 1) return undefined;
  const message = maskSecrets(
    `${title} waited in a connection pool that does not tell which of the concurrent tests sent it. ` +
      'Give each test its own pool, lift the limit on its connections, or run these tests one at a time.',
  );
  for (const test of running) failScope(test, errorAt(callSite, message));
  return connectionRefused(message);
}
