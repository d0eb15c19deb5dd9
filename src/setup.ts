import './matchers/types';
import { watchComparisons } from './runners/jest/watchComparisons';
import { subscribeToCircus } from './runners/jest';
import { lifecycle } from './lifecycle/scope';
import * as matchers from './matchers';
import { installConnectHook } from './mocks/service/transports/connectHook';
import { undoPatches } from './mocks/service/transports/processPatches';

const isFirstLoad = !lifecycle().installed;
subscribeToCircus();
if (isFirstLoad) {
  undoPatches();
  installConnectHook();
}

// Jest answers this `require` itself, also with `injectGlobals: false`.
const { expect } = require('@jest/globals') as typeof import('@jest/globals');
expect.extend({ ...matchers });
if (isFirstLoad) watchComparisons();
