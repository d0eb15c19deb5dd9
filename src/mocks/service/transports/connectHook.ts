import { Socket } from 'node:net';
import { fileState } from '../../../base/fileState';
import { undoWhenFileEnds } from './processPatches';

/** `refuses` gives true for a connection that it has refused. The network guard sets it. */
export const connectHook = fileState<{ refuses?: (socket: Socket, args: unknown[]) => boolean }>(
  'connectHook',
  () => ({}),
);

/**
 * The hook does nothing until the guard stands. It goes in as the file starts, so that it lies beneath a user's
 * msw 3, which patches `connect` too: it then sees what msw lets through, and stays when msw stops.
 */
export function installConnectHook(): void {
  let hook: ReturnType<typeof connectHook> | undefined = connectHook();
  const { prototype } = Socket;
  const { connect } = prototype;
  function hookedConnect(this: Socket, ...args: unknown[]): Socket {
    return hook?.refuses?.(this, args) ? this : (Reflect.apply(connect, this, args) as Socket);
  }
  prototype.connect = hookedConnect;
  undoWhenFileEnds(() => {
    // Somebody who wrapped it may go on calling it.
    hook = undefined;
    if (prototype.connect === hookedConnect) prototype.connect = connect;
  });
}
