import { globalState, resetFileState } from '../../base/fileState';
import { keepEventsIn } from '../../events/eventLog';
import { setUpState } from '../../lifecycle/runner';
import { lifecycle } from '../../lifecycle/scope';
import { setUp } from '../setUp';
import type { Suites, Vitest } from './api';
import { followTests } from './followTests';
import { REPORTER_LISTENS } from './handOver';
import { scopeOf } from './tree';
import { vitestRunner } from './runner';
import { watchComparisons } from './watchComparisons';
import { watchConsole } from './watchConsole';

type Matcher = (this: unknown, received: unknown, ...args: unknown[]) => unknown;

const lastFile = globalState<{ path?: string }>('lastVitestFile', () => ({}));

export function setUpVitest(vitest: Vitest, suites: Suites): void {
  // Files share their globals with `isolate: false`, and one that was skipped or failed to load has had no end.
  if (setUpState().isDone && lastFile().path !== vitestRunner.testFile()) abandonFile();
  lastFile().path = vitestRunner.testFile();
  setUp({
    ...vitestRunner,
    followTests() {
      const events = vitest.inject(REPORTER_LISTENS) ? [] : undefined;
      if (events) keepEventsIn(events);
      lifecycle().collecting = () => scopeOf(suites.getCurrentSuite().suite);
      followTests(vitest, suites, events);
      if (events) watchConsole();
      watchComparisons();
    },
    addMatchers: (matchers) =>
      vitest.expect.extend({ ...matchers, toHaveProperty: ownKeyFirst(matchers.toHaveProperty as Matcher) }),
    addSnapshotSerializer: (serializer) => vitest.expect.addSnapshotSerializer(serializer),
    mockFunction: (implementation) => vitest.vi.fn(implementation),
  });
}

function abandonFile(): void {
  const { file, storage } = lifecycle();
  // Not awaited: the first step of each is what puts the globals back. The file has failed already, or did not run.
  for (const cleanUp of file.cleanUps.splice(0).reverse()) void (async () => cleanUp())().catch(() => {});
  storage.disable();
  resetFileState();
}

/** In Vitest's own matcher, `'a.b'` names the key of that name if there is one. */
function ownKeyFirst(toHaveProperty: Matcher): Matcher {
  return function (received, path, ...value) {
    const isKey = typeof path === 'string' && Object.hasOwn(Object(received), path);
    return toHaveProperty.call(this, received, isKey ? [path] : path, ...value);
  };
}
