import { loadOnce } from '../base/loadOnce';

// An import would give a copy of the module's properties.
const vm = loadOnce(() => require('node:vm') as typeof import('node:vm'));

/**
 * An object that all test files of a process share. Node's modules are the only objects that sandboxes have in
 * common, so it is kept on one. It is made by `source` outside the sandbox, which it would otherwise keep in memory.
 */
export function processState<T>(name: string, source: string): T {
  const slots = vm() as unknown as Record<symbol, T | undefined>;
  return (slots[Symbol.for(`jest-wiretap.${name} ${__dirname}`)] ??= vm().runInThisContext(source) as T);
}
