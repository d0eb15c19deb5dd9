import { print } from '../../../base/print';
import { maskSecrets } from '../../../masking';
import { failScope, lifecycle, type Scope } from '../../../lifecycle/scope';
import { errorAt } from './callSite';
import type { ServiceSettings, ServiceState } from './state';

/** With `anySender`, the test that gets the requests of tests that have ended, if there is no choice to make. */
export function successorAt({ acceptsAnySender, scope }: ServiceSettings): Scope | undefined {
  if (!acceptsAnySender) return undefined;
  const tests = scope.kind === 'test' ? [scope] : [...lifecycle().running];
  return tests.length === 1 && !tests[0]!.ended ? tests[0] : undefined;
}

export function noteLateSender(service: ServiceState, sender: Scope): void {
  service.requests.uncounted.add(`requests from the test ${print(sender.title)}, which had already ended`);
}

/** The test that sent it has been reported already, and the running one is innocent, so the file fails. */
export function refuseLateRequest(service: ServiceSettings, sender: Scope, title: string): void {
  if (service.ignoresUnmatched) return;
  const message =
    `The test ${print(sender.title)} sent a request to ${service.url} after it had ended: ${title}\n` +
    'Await the work that sends it, or call `await service.waitFor(…)`. If that test started a server or a queue ' +
    'that later tests share, start it in beforeAll instead. ' +
    (service.acceptsAnySender
      ? 'The option anySender needs exactly one running test to give the request to.'
      : 'Or open the service with { anySender: true }, which gives such requests to the running test.');
  failScope(sender, errorAt(service.callSite, maskSecrets(message)));
}
