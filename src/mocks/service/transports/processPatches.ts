import net from 'node:net';
import { lifecycle, onScopeEnd } from '../../../lifecycle/scope';

// Node's own modules are the one thing that the test files of a worker share.
const KEY = Symbol.for('jest-wiretap.patches');

function standingPatches(): Set<() => void> {
  if (!(KEY in net)) Object.defineProperty(net, KEY, { value: new Set() });
  return Reflect.get(net, KEY) as Set<() => void>;
}

/** For a change to Node's own modules, which would outlive the test file. */
export function undoWhenFileEnds(undo: () => void): void {
  standingPatches().add(undo);
  onScopeEnd(lifecycle().file, undoPatches);
}

/** Also run as a file starts, because Jest runs no clean-up for an earlier one that failed while it loaded. */
export function undoPatches(): void {
  const patches = standingPatches();
  for (const undo of patches) {
    patches.delete(undo);
    undo();
  }
}
