import { openEventLog } from '../../events/eventLog';
import type { ConnectedRunner } from '../../lifecycle/runner';
import { subscribeToCircus } from './circus';
import { jestGlobals, jestRunner } from './runner';
import { watchComparisons } from './watchComparisons';
import { watchConsole } from './watchConsole';

export const connectedJest: ConnectedRunner = {
  ...jestRunner,
  followTests() {
    subscribeToCircus();
    openEventLog(jestRunner.testFile);
    watchConsole();
    watchComparisons();
  },
  addMatchers: (matchers) => jestGlobals().expect.extend(matchers as never),
  addSnapshotSerializer: (serializer) => jestGlobals().expect.addSnapshotSerializer(serializer as never),
  mockFunction: (implementation) => jestGlobals().jest.fn(implementation),
};
