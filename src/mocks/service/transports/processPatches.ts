import { Socket } from 'node:net';
import { lifecycle, onScopeEnd } from '../../../lifecycle/scope';

// Node's own modules are the one thing that the test files of a worker share.
const KEY = Symbol.for('jest-wiretap.patches');

type Patches = Map<unknown, () => void>;

/**
 * Makes a change to Node's own modules, unless the one with this key stands already, and undoes it when the test
 * file ends. What `apply` gives may run when Jest has torn down the file's globals, and must not change those.
 */
export function patchOnce(key: unknown, apply: () => () => void): void {
  if (!(KEY in Socket)) {
    Object.defineProperty(Socket, KEY, { value: new Map(), configurable: true });
    onScopeEnd(lifecycle().file, undoPatches);
  }
  const patches = Reflect.get(Socket, KEY) as Patches;
  if (!patches.has(key)) patches.set(key, apply());
}

/** Also run as a file starts, because Jest runs no clean-up for an earlier one that failed while it loaded. */
export function undoPatches(): void {
  const patches = Reflect.get(Socket, KEY) as Patches | undefined;
  // Even an empty map would keep the whole test file in memory.
  Reflect.deleteProperty(Socket, KEY);
  for (const undo of patches?.values() ?? []) undo();
}

type Method<This> = (this: This, ...args: unknown[]) => unknown;

/** Sends the calls of a method through `around`, and gives the function that stops that. */
export function wrapMethod<This>(
  owner: object,
  name: string,
  around: (self: This, args: unknown[], proceed: () => unknown) => unknown,
): () => void {
  const original = Reflect.get(owner, name) as Method<This>;
  let active: typeof around | undefined = around;
  function wrapped(this: This, ...args: unknown[]): unknown {
    const proceed = (): unknown => original.apply(this, args);
    return active ? active(this, args, proceed) : proceed();
  }
  Reflect.set(owner, name, wrapped);
  return () => {
    // Somebody who wrapped it in turn may go on calling it.
    active = undefined;
    if (Reflect.get(owner, name) === wrapped) Reflect.set(owner, name, original);
  };
}
