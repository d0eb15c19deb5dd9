import './matchers/types';
import { subscribeToCircus } from './lifecycle/circus';
import * as matchers from './matchers';

subscribeToCircus();

// Jest answers this `require` itself, also with `injectGlobals: false`.
const { expect } = require('@jest/globals') as typeof import('@jest/globals');
expect.extend({ ...matchers });
