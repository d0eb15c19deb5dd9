// A full heap ends the process with no results, so work that needs much of it asks first.
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const MIB = 2 ** 20;
/** Near its limit V8 does little but collect garbage, and then gives up. */
const USABLE_SHARE = 0.88;

function freeBytes(): number {
  const { heap_size_limit: limit, used_heap_size: used } = getHeapStatistics();
  return limit * USABLE_SHARE - used;
}

function hasRoomFor(bytes: number): boolean {
  if (bytes < 8 * MIB || bytes < freeBytes()) return true;
  // What is in use includes garbage, and an answer must not depend on when that was last collected.
  collectGarbage();
  return bytes < freeBytes();
}

/** If the heap has no room for `bytes` more: the cause and the fix. `work` completes "… would take". */
export function lackOfRoom(work: string, bytes: number): string | undefined {
  if (hasRoomFor(bytes)) return undefined;
  const inMib = (size: number): string => Math.max(0, Math.round(size / MIB)).toLocaleString('en-US');
  const enough = 1024 * Math.ceil((getHeapStatistics().used_heap_size + 2 * bytes) / (1024 * MIB));
  return (
    `${work} would take about ${inMib(bytes)} MiB of memory, and the heap has ${inMib(freeBytes())} MiB to spare. ` +
    `Check a smaller part, or raise the heap's limit: NODE_OPTIONS=--max-old-space-size=${enough}.`
  );
}

function collectGarbage(): void {
  if (globalThis.gc) return void globalThis.gc();
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  setFlagsFromString('--no-expose-gc');
  collect();
}
