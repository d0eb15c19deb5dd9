// Questions about Jest's tree of blocks, tests and hooks.
import type { Circus } from '@jest/types';

/** In the order of Jest's results. */
export function testsIn(block: Circus.DescribeBlock): Circus.TestEntry[] {
  return block.children.flatMap((child) => (child.type === 'test' ? child : testsIn(child)));
}

export function titlesOf({ name, parent }: Circus.TestEntry | Circus.DescribeBlock): string[] {
  return parent ? [...titlesOf(parent), name] : [];
}

/** Jest adds one hook of its own, before any setup file runs. */
export function isUsersHook(hook: Circus.Hook): boolean {
  return hook.parent.parent !== undefined || hook.parent.hooks[0] !== hook;
}

/** Concurrent tests run no `beforeEach` hooks, and neither does a test whose `beforeAll` has failed. */
export function countBeforeEach(test: Circus.TestEntry): number {
  if (test.concurrent || test.errors.length > 0) return 0;
  let count = 0;
  for (let block: Circus.DescribeBlock | undefined = test.parent; block; block = block.parent) {
    for (const hook of block.hooks) if (hook.type === 'beforeEach' && isUsersHook(hook)) count++;
  }
  return count;
}

/** Jest keeps what was thrown either alone or paired with an error that points at the test. */
export function thrownIn(error: Circus.TestError): unknown {
  return Array.isArray(error) ? error[0] : error;
}
