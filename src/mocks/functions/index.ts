export { fakeFunction, type FakeFunctionOptions } from './fakeFunction';
