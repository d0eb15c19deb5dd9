import type { Socket } from 'node:net';
import { fileState } from '../../../../base/fileState';
import { connectHook } from '../connectHook';
import { targetOfConnect } from '../target';
import { watchForHttp2 } from './http2Streams';
import { watchSenders } from './index';

/** The ports on which a `mockServer` listens. */
export const serverPorts = fileState('serverPorts', () => new Set<number>());

export interface Clients {
  /** The other end of a connection that the server has accepted, if that is in this process. */
  of(accepted: Socket): Socket | undefined;
  stop(): void;
}

/** A connection's port is the same at both of its ends. */
export function trackClients(serverPort: number): Clients {
  const byPort = new Map<number | undefined, Socket>();
  const listener = (socket: Socket, args: unknown[]): boolean => {
    if (targetOfConnect(args)?.port !== serverPort) return false;
    watchForHttp2(socket);
    socket.once('connect', () => byPort.set(socket.localPort, socket));
    return false;
  };
  watchSenders();
  const [{ listeners }, ports] = [connectHook(), serverPorts()];
  listeners.add(listener);
  ports.add(serverPort);
  return {
    of({ remotePort }) {
      const client = byPort.get(remotePort);
      byPort.delete(remotePort);
      return client;
    },
    stop() {
      listeners.delete(listener);
      ports.delete(serverPort);
    },
  };
}
