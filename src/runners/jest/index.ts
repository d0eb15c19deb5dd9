import type { ConnectedRunner } from '../../lifecycle/runner';
import { subscribeToCircus } from './circus';
import { jestGlobals, jestRunner } from './runner';
import { watchComparisons } from './watchComparisons';

export const connectedJest: ConnectedRunner = {
  ...jestRunner,
  followTests() {
    subscribeToCircus();
    watchComparisons();
  },
  addMatchers: (matchers) => jestGlobals().expect.extend(matchers as never),
  mockFunction: (implementation) => jestGlobals().jest.fn(implementation),
};
