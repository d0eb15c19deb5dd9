// An argument that is dropped in silence checks less than its author thinks.
// The build applies `checkArguments` to every public function and matcher, with the count from its signature.
import { UsageError } from './errors';
import { print } from './print';
import { plural } from './text';

/** Refuses arguments beyond the first `most`, unless they are `undefined` or come from `map` and its kin. */
export function checkArguments(owner: string, args: readonly unknown[], most: number): void {
  const extra = args.find((argument, index) => index >= most && argument !== undefined);
  if (extra === undefined || isIteration(args)) return;
  throw new UsageError(
    `${owner} takes ${most === 0 ? 'no argument' : `at most ${plural(most, 'argument')}`}, ` +
      `but it was given ${args.length}, so ${print(extra, 80)} would have no effect.`,
  );
}

/** Puts `checkArguments` before the methods of a class. `prefix` starts their names in a message. */
export function checkMethodArguments<Name extends string>(
  prefix: string,
  prototype: Record<NoInfer<Name>, unknown>,
  counts: Record<Name, number>,
): void {
  for (const [name, most] of Object.entries(counts) as [Name, number][]) {
    const method = prototype[name] as (...args: unknown[]) => unknown;
    // Made in an object, so that a stack trace has its name.
    prototype[name] = {
      [name](...args: unknown[]): unknown {
        if (args.length > most) checkArguments(`${prefix}.${name}`, args, most);
        return method.apply(this, args);
      },
    }[name];
  }
}

/** `types.map(instanceOf)` passes an item, its key and the collection; `Array.from` passes only the first two. */
function isIteration(args: readonly unknown[]): boolean {
  const [item, key, collection] = args;
  if (args.length === 2)
    return Number.isInteger(key) && /\.(?:from|next) \(<anonymous>\)/.test(new Error().stack ?? '');
  if (args.length !== 3 || typeof collection !== 'object' || collection === null) return false;
  if (typeof key !== 'object' && Object.hasOwn(collection, key as PropertyKey))
    return Object.is(Reflect.get(collection, key as PropertyKey), item);
  return (collection as Partial<Set<unknown>>).has?.(key) === true;
}
