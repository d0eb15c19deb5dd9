import { UsageError } from '../../../base/errors';
import { fileState } from '../../../base/fileState';
import { loadOnce } from '../../../base/loadOnce';
import type { Resolve } from './msw.chunk';
import { http, https } from './nodeHttp';
import { undoWhenFileEnds } from './processPatches';

const msw = loadOnce(() => require('./msw.chunk.js') as typeof import('./msw.chunk'));

const layer = fileState('mswLayer', () => ({
  stop: undefined as (() => void) | undefined,
  /** What each function that we put in place had replaced. */
  replaced: new Map<unknown, unknown>(),
}));

type Slot = readonly [owner: object, key: string];

function nodeSlots(): Slot[] {
  const ofHttp = ['request', 'get', 'ClientRequest'].map((key): Slot => [http(), key]);
  return [...ofHttp, [https(), 'request'], [https(), 'get']];
}

/**
 * Keeps msw intercepting until the file ends. A user's own msw or nock patches the same functions, and when it
 * stops it puts back what it found, which may remove our patches. So each new service checks them.
 */
export function ensureIntercepting(resolve: Resolve): void {
  if (typeof Request !== 'function') {
    throw new UsageError(
      'mockService needs the fetch classes, which this test environment lacks (jsdom does). ' +
        'Put this line at the top of the test file:\n\n  /** @jest-environment node */',
    );
  }
  const state = layer();
  const { request } = http();
  if (state.stop && (state.replaced.has(request) || '_isMockFunction' in request)) return;
  state.stop?.();

  const { replaced } = state;
  const slots: Slot[] = [...nodeSlots(), [globalThis, 'fetch']];
  const before = read(slots);
  const stop = msw().startMsw(resolve);
  read(slots).forEach((ours, index) => ours === before[index] || replaced.set(ours, before[index]));
  state.stop = undoWhenFileEnds((isFileGone) => {
    const undone = isFileGone ? nodeSlots() : slots;
    const current = read(undone);
    if (!isFileGone) stop();
    // None of our patches may stay behind, and msw's `stop` may have brought back somebody else's.
    undone.forEach(([owner, key], index) => {
      let value = current[index];
      while (replaced.has(value)) value = replaced.get(value);
      Reflect.set(owner, key, value);
    });
  });
}

function read(slots: readonly Slot[]): unknown[] {
  return slots.map(([owner, key]) => Reflect.get(owner, key) as unknown);
}

/** Whether another msw or nock may want the requests that are not ours. They mark themselves on the global object. */
export function hasOtherInterceptor(): boolean {
  return Object.getOwnPropertySymbols(globalThis).some(({ description = '' }) =>
    /interceptor|^fetch$/.test(description),
  );
}
