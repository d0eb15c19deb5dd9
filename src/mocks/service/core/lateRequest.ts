import { print } from '../../../base/print';
import { maskSecrets } from '../../../masking';
import { failScope, type Scope } from '../../../lifecycle/scope';
import { errorAt } from './callSite';
import type { ServiceSettings, ServiceState } from './state';

export function noteLateSender(service: ServiceState, sender: Scope): void {
  service.requests.uncounted.add(`requests from the test ${print(sender.title)}, which had already ended`);
}

/** The test that sent it has been reported already, and the running one is innocent, so the file fails. */
export function refuseLateRequest(service: ServiceSettings, sender: Scope, title: string): void {
  if (service.ignoresUnmatched) return;
  const message =
    `The test ${print(sender.title)} sent a request to ${service.url} after it had ended: ${title}\n` +
    'Await the work that sends it, or call `await service.waitFor(…)`. If that test started a server or a queue ' +
    'that later tests share, start it in beforeAll instead.';
  failScope(sender, errorAt(service.callSite, maskSecrets(message)));
}
