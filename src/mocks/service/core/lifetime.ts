import { setImmediate, setTimeout } from 'node:timers/promises';
import { rememberSecrets, secretSources } from '../../../lifecycle/redact';
import { failScope, lifecycle, onScopeEnd, type Scope } from '../../../lifecycle/scope';
import { secretCollector } from '../record/secrets';
import { isVisible, type MaybeTest } from './sender';
import type { ServiceState } from './state';
import { takeUnmetExpectations } from './verify';

/** How long a test's end waits for requests that have begun to arrive, and for answer functions at work. */
const GRACE_MS = 100;

/** Ties a service to its test or file, and gives the function that closes it early. */
export function manageLifetime(
  service: ServiceState,
  closeTransport: () => void | Promise<void>,
): () => Promise<void> {
  const { afterEveryTest } = lifecycle();
  const listSecrets = secretCollector(service.requests);
  secretSources().add(listSecrets);

  let closing: Promise<void> | undefined;
  const close = (): Promise<void> =>
    (closing ??= (async () => {
      service.isClosed = true;
      service.failures.close();
      for (const upload of service.uploads) upload.cutOff();
      for (const wait of [...service.waits]) wait.end('closed');
      await closeTransport();
    })());

  const afterTest = async (test: Scope): Promise<void> => {
    await finishTest(service, test);
    // What came from outside all tests is the concern of every test that runs beside this one.
    const isLast = lifecycle().running.size === 1;
    if (isLast && service.requests.entriesOf(undefined).length > 0)
      service.requests.uncounted.add(
        'requests sent outside tests, as in beforeAll, which only the next test sees',
      );
    forget(service, (other) => other === test || (other === undefined && isLast));
  };
  if (service.scope.kind !== 'test') afterEveryTest.add(afterTest);

  onScopeEnd(service.scope, async () => {
    afterEveryTest.delete(afterTest);
    try {
      if (service.scope.kind === 'test') await finishTest(service, service.scope);
    } finally {
      await close();
      // Closing cuts off uploads, which are recorded a moment later.
      await setImmediate();
      for (const error of service.failures.take(() => true)) failScope(service.scope, error);
      secretSources().delete(listSecrets);
    }
  });
  return close;
}

async function finishTest(service: ServiceState, test: Scope): Promise<void> {
  // A request that the test started and did not await still belongs to it.
  await setImmediate();
  const isBusy = (): boolean =>
    service.uploads.size > 0 || [...service.waits].some((wait) => wait.isAnswering && wait.test === test);
  for (let waited = 0; isBusy() && waited < GRACE_MS; waited += 5) await setTimeout(5);
  for (const wait of [...service.waits]) if (wait.test === test) wait.end('testEnded');
  const errors = [
    ...service.failures.take((other) => other === test),
    ...takeUnmetExpectations(service, test),
    ...service.upperBounds.takePremature(test),
  ];
  for (const error of errors) failScope(test, error);
}

function forget({ requests, upperBounds, stubs }: ServiceState, isOver: (test: MaybeTest) => boolean): void {
  for (const part of [requests, upperBounds, stubs]) part.forget(isOver);
}

/** Failures stay: a habitual `afterEach(() => service.reset())` must not turn verification off. */
export function reset(service: ServiceState, viewer: MaybeTest): void {
  rememberSecrets();
  if (viewer?.bodyEnded)
    for (const error of takeUnmetExpectations(service, viewer)) service.failures.add(viewer, error);
  forget(service, (test) => isVisible(test, viewer));
  if (!viewer) service.stubs.clear();
  service.requests.uncounted.clear();
}
