import { Socket } from 'node:net';
import { lifecycle, onScopeEnd } from '../../../lifecycle/scope';

// Node's own modules are the one thing that the test files of a worker share.
const KEY = Symbol.for('jest-wiretap.patches');

function standingPatches(): Set<() => void> {
  if (!(KEY in Socket)) Object.defineProperty(Socket, KEY, { value: new Set() });
  return Reflect.get(Socket, KEY) as Set<() => void>;
}

/**
 * For a change to Node's own modules, which would outlive the test file. `undo` may run when Jest has torn down
 * the file's globals, and must not change those.
 */
export function undoWhenFileEnds(undo: () => void): void {
  standingPatches().add(undo);
  onScopeEnd(lifecycle().file, undoPatches);
}

/** Also run as a file starts, because Jest runs no clean-up for an earlier one that failed while it loaded. */
export function undoPatches(): void {
  const patches = standingPatches();
  for (const undo of patches) undo();
  patches.clear();
}
