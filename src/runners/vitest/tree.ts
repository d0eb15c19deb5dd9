// Questions about Vitest's tree of blocks and tests.
import { createScope, lifecycle, type Scope } from '../../lifecycle/scope';
import type { Suite, Test } from './api';

const scopes = new WeakMap<Suite, Scope>();

/** In the order of Vitest's results. */
export function testsIn(suite: Suite): Test[] {
  return suite.tasks.flatMap((task) => (task.type === 'test' ? task : testsIn(task)));
}

/** This block and all inside it. */
export function suitesIn(suite: Suite): Suite[] {
  return [suite, ...suite.tasks.flatMap((task) => (task.type === 'suite' ? suitesIn(task) : []))];
}

/** The enclosing blocks, outermost first, without the file. */
export function blocksAround({ suite }: Suite | Test): Suite[] {
  return suite && !('filepath' in suite) ? [...blocksAround(suite), suite] : [];
}

export function titlesOf(task: Suite | Test): string[] {
  return [...blocksAround(task), task].map(({ name }) => name);
}

export function scopeOf(suite: Suite | undefined): Scope {
  if (!suite || 'filepath' in suite) return lifecycle().file;
  if (!scopes.has(suite))
    scopes.set(suite, createScope('suite', titlesOf(suite).join(' '), scopeOf(suite.suite)));
  return scopes.get(suite)!;
}
