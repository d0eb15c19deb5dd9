import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { Socket } from 'node:net';
import { setImmediate } from 'node:timers';
import { fileState } from '../../../base/fileState';
import { maskSecrets } from '../../../masking';
import { currentScope, failScope } from '../../../lifecycle/scope';
import { errorAt, type CallSite } from '../core/callSite';
import { isAllowedHost } from './allowHosts';
import { connectHook } from './connectHook';
import { hasMsw3 } from './otherInterceptors';
import { undoWhenFileEnds } from './processPatches';
import { UNMOCKED } from './realRequest';

/** `callSite` is that of the newest service, and is set once the guard stands. */
const guard = fileState<{ callSite?: CallSite }>('networkGuard', () => ({}));

const BYPASSED =
  'mockService sees the global fetch and node:http, but not undici, HTTP/2, or a fetch that was stored in a ' +
  'variable before the first service opened. Those need mockServer.';

/** Fails the current test for reaching out, and gives the message. */
export function refuseHost(what: string, host: string, note: string): string {
  const message = maskSecrets(
    `Refused ${what}\nNo service mocks it, and its host is not in allowHosts. ${note}\n` +
      `Mock it with mockService(…), or let it through with configure({ allowHosts: ['${host}'] }).`,
  );
  failScope(currentScope(), errorAt(guard().callSite ?? {}, message));
  return message;
}

/** Until the file ends, refuses every connection to a host that is not allowed, also from clients msw cannot see. */
export function guardNetwork(callSite: CallSite): void {
  const isStanding = guard().callSite !== undefined;
  guard().callSite = callSite;
  if (isStanding) return;

  connectHook().refuses = refusesConnection;
  subscribe('undici:client:sendHeaders', guardPooledConnection);
  undoWhenFileEnds(() => unsubscribe('undici:client:sendHeaders', guardPooledConnection));
}

function refusesConnection(socket: Socket, args: unknown[]): boolean {
  const target = targetOf(args);
  if (!target || isAllowedHost(target.host, target.port)) return false;
  const error = refusal(target.host, target.port);
  // As a real refusal does, it comes after the caller has had time to listen.
  Reflect.set(socket, 'connecting', true);
  setImmediate(() => socket.destroy(error));
  return true;
}

/** Node's fetch keeps connections open, also from before the guard or from an earlier test file. */
function guardPooledConnection(message: unknown): void {
  const { request, socket } = message as { request: { origin: string | URL }; socket: Socket };
  const { hostname } = new URL(String(request.origin));
  const port = socket.remotePort;
  if (port !== undefined && !hasMsw3() && !isAllowedHost(hostname, port))
    socket.destroy(refusal(hostname, port));
}

function refusal(host: string, port: number): Error {
  return connectionRefused(refuseHost(`a connection to ${host}:${port}`, host, BYPASSED));
}

export function connectionRefused(message: string): Error {
  return Object.assign(new Error(`jest-wiretap: ${maskSecrets(message)}`), { code: 'ECONNREFUSED' });
}

/** `connect` takes options, a port and a host, or a path; Node itself passes its arguments as one array. */
function targetOf(args: unknown[]): { host: string; port: number } | undefined {
  const [first, second] = args.flat();
  if (UNMOCKED in Object(first)) return undefined;
  const { host, port, path, lookup } = (
    typeof first === 'object' && first !== null ? first : { port: first, host: second }
  ) as Record<string, unknown>;
  // msw 3 opens a connection like this one without the network, and a second one if it lets a request through.
  if (typeof lookup === 'function' && lookup.name === 'mockLookup') return undefined;
  if (path || Number.isNaN(Number(port))) return undefined;
  return { host: typeof host === 'string' && host ? host : 'localhost', port: Number(port) };
}
