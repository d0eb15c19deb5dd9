// A user's own msw or nock leaves marks on the global object while it listens.

export function hasMsw3(): boolean {
  const registry = Reflect.get(globalThis, '__MSW_INTERCEPTORS_REGISTRY') as Map<symbol, unknown> | undefined;
  return registry !== undefined && registry.size > 0;
}

/** Whether somebody else may want the requests that are not ours. */
export function hasOtherInterceptor(): boolean {
  const isMark = ({ description = '' }: symbol): boolean => /interceptor|^fetch$/.test(description);
  return hasMsw3() || Object.getOwnPropertySymbols(globalThis).some(isMark);
}
