import { Socket } from 'node:net';
import { lifecycle, onScopeEnd } from '../../../lifecycle/scope';

/** Once its file is gone, Jest has torn down that file's globals, and only Node's own objects may be touched. */
type Undo = (isFileGone: boolean) => void;

// Node's own modules are the one thing that the test files of a worker share.
const KEY = Symbol.for('jest-wiretap.patches');

function standingPatches(): Set<Undo> {
  if (!(KEY in Socket)) Object.defineProperty(Socket, KEY, { value: new Set() });
  return Reflect.get(Socket, KEY) as Set<Undo>;
}

/** For a change to Node's own modules, which would outlive the test file. Gives the function that undoes it early. */
export function undoWhenFileEnds(undo: Undo): () => void {
  const patches = standingPatches().add(undo);
  const undoOnce = (): void => {
    if (patches.delete(undo)) undo(false);
  };
  onScopeEnd(lifecycle().file, undoOnce);
  return undoOnce;
}

/** Jest runs no clean-up for a file that fails while it loads, so the next file does. */
export function undoLeftoverPatches(): void {
  const patches = standingPatches();
  for (const undo of patches) undo(true);
  patches.clear();
}
