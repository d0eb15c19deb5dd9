import './matchers/types';
import { subscribeToCircus } from './lifecycle/circus';
import { lifecycle } from './lifecycle/scope';
import * as matchers from './matchers';
import { undoLeftoverPatches } from './mocks/service/transports/processPatches';

if (!lifecycle().installed) undoLeftoverPatches();
subscribeToCircus();

// Jest answers this `require` itself, also with `injectGlobals: false`.
const { expect } = require('@jest/globals') as typeof import('@jest/globals');
expect.extend({ ...matchers });
