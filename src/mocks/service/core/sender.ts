import type { Scope } from '../../../lifecycle/scope';

/** The test that a request, a hit or a failure belongs to; `undefined` when it came from outside all tests. */
export type MaybeTest = Scope | undefined;

/** The test that code running in `scope` acts for. All of a service that a test opened belongs to that test. */
export function testOf(service: { readonly scope: Scope }, scope: Scope): MaybeTest {
  if (service.scope.kind === 'test') return service.scope;
  return scope.kind === 'test' ? scope : undefined;
}

/** A test sees its own requests and those from outside all tests. Code outside tests sees everything. */
export function isVisible(test: MaybeTest, viewer: MaybeTest): boolean {
  return test === undefined || viewer === undefined || test === viewer;
}
