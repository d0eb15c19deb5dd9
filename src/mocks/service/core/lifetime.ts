import { setImmediate, setTimeout } from 'node:timers/promises';
import { fileState } from '../../../base/fileState';
import { rememberSecrets, watchSecrets } from '../../../lifecycle/redact';
import { hasRunner } from '../../../lifecycle/runner';
import { failScope, lifecycle, onScopeEnd, runCleanUps, type Scope } from '../../../lifecycle/scope';
import { secretCollector } from '../record/secrets';
import { throwAll } from './Failures';
import { isVisible, type MaybeTest } from './sender';
import type { ServiceState } from './state';
import { takeUnmetExpectations } from './verify';

/** How long a test's end waits for requests that have begun to arrive, and for answer functions at work. */
const GRACE_MS = 100;

const openByHand = fileState('openByHand', () => new Set<ServiceState>());

/** Ties a service to its test or file, and gives the function that closes it early. */
export function manageLifetime(
  service: ServiceState,
  closeTransport: () => void | Promise<void>,
): () => Promise<void> {
  const stopWatchingSecrets = watchSecrets(secretCollector(service.requests));

  let closing: Promise<void> | undefined;
  const close = (): Promise<void> =>
    (closing ??= (async () => {
      service.isClosed = true;
      service.failures.close();
      for (const upload of service.uploads) upload.cutOff();
      for (const wait of [...service.waits]) wait.end('closed');
      await closeTransport();
    })());

  if (!hasRunner()) return closeByHand(service, close, stopWatchingSecrets);

  const { afterEveryTest } = lifecycle();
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
      stopWatchingSecrets();
    }
  });
  return close;
}

/** With no runner, `close()` takes the place of the test's end. */
function closeByHand(
  service: ServiceState,
  close: () => Promise<void>,
  stopWatchingSecrets: () => void,
): () => Promise<void> {
  const open = openByHand().add(service);
  const end = async (): Promise<void> => {
    await settle(service, undefined);
    await close();
    await setImmediate();
    open.delete(service);
    // This lifts the network guard, as the end of a test file does.
    if (open.size === 0) await runCleanUps(lifecycle().file);
  };
  let ending: Promise<void> | undefined;
  return async () => {
    await (ending ??= end());
    const errors = [...service.failures.take(() => true), ...takeUnmetExpectations(service, undefined)];
    stopWatchingSecrets();
    throwAll(errors);
  };
}

/** A request that was started and not awaited still counts. */
async function settle(service: ServiceState, test: MaybeTest): Promise<void> {
  await setImmediate();
  const isBusy = (): boolean =>
    service.uploads.size > 0 || [...service.waits].some((wait) => wait.isAnswering && wait.test === test);
  for (let waited = 0; isBusy() && waited < GRACE_MS; waited += 5) await setTimeout(5);
}

async function finishTest(service: ServiceState, test: Scope): Promise<void> {
  await settle(service, test);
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
  // Only a runner masks errors later, and a server without one may run for days.
  if (hasRunner()) rememberSecrets();
  if (viewer?.bodyEnded)
    for (const error of takeUnmetExpectations(service, viewer)) service.failures.add(viewer, error);
  forget(service, (test) => isVisible(test, viewer));
  if (!viewer) service.stubs.clear();
  service.requests.uncounted.clear();
}
