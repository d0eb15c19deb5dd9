import { Socket } from 'node:net';
import { fileState } from '../../../base/fileState';
import { patchOnce, wrapMethod } from './processPatches';

export const connectHook = fileState('connectHook', () => ({
  /** Each gets the arguments of `connect`. One that gives `true` has dealt with the socket. */
  listeners: new Set<(socket: Socket, args: unknown[]) => boolean>(),
  /** The real connections, which a pool may still hold when their host comes to be mocked. */
  opened: [] as WeakRef<Socket>[],
}));

/**
 * The hook changes nothing until a service opens. It goes in as the file starts, so that it lies beneath a user's
 * msw 3, which patches `connect` too: it then sees what msw lets through, and stays when msw stops.
 */
export function installConnectHook(): void {
  patchOnce('connect', () =>
    wrapMethod<Socket>(Socket.prototype, 'connect', (socket, args, connect) => {
      const { listeners, opened } = connectHook();
      for (const listener of listeners) if (listener(socket, args)) return socket;
      opened.push(new WeakRef(socket));
      return connect();
    }),
  );
}
