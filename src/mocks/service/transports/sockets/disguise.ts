import type { ClientHttp2Session } from 'node:http2';
import { isIP, type Socket } from 'node:net';
import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers';
import type { TLSSocket } from 'node:tls';
import { dropLateWrites } from '../dropLateWrites';
import { hiddenProperty } from '../hiddenProperty';
import type { Target } from '../target';

const disguises = new WeakMap<Socket, object>();
let lastPort = 0;

function disguise(socket: Socket, properties: object): void {
  disguises.set(Object.assign(socket, properties), { ...disguises.get(socket), ...properties });
}

/** Gives a socket in memory the addresses of a real connection. No name is looked up. */
export function giveAddresses(socket: Socket, { host, port }: Target): void {
  const address = isIP(host) ? host : '127.0.0.1';
  const family = `IPv${isIP(address)}`;
  const local = {
    address: family === 'IPv6' ? '::1' : '127.0.0.1',
    family,
    port: 49152 + (lastPort++ % 16384),
  };
  disguise(socket, { _peername: { address, family, port }, _getsockname: () => local });
}

const CIPHER = 'TLS_AES_256_GCM_SHA384';

/** Makes a socket look as it does after a TLS handshake. Nothing is encrypted, and no certificate is checked. */
export function skipHandshake(socket: Socket, { host, options = {} }: Target): void {
  const { ALPNProtocols: offered = [], servername } = options as { ALPNProtocols?: []; servername?: string };
  // A list of names, or of their bytes, or the two in TLS's own format.
  const alpnProtocol = ['h2', 'http/1.1'].find((name) => String(offered).includes(name)) ?? false;
  disguise(socket, {
    encrypted: true,
    authorized: true,
    alpnProtocol,
    servername: servername || (!isIP(host) && host),
    getProtocol: () => 'TLSv1.3',
    getCipher: () => ({ name: CIPHER, standardName: CIPHER, version: 'TLSv1.3' }),
    getPeerCertificate: () => ({}),
    getSession: () => undefined,
    isSessionReused: () => false,
    setServername() {},
    setSession() {},
  });
}

/** A session sees a socket in memory through an adapter, which has neither its addresses nor its TLS. */
export function disguiseSession(session: ClientHttp2Session, socket: Socket): void {
  // Until then, its constructor is at work.
  session.prependOnceListener('connect', () => {
    const adapter = hiddenProperty<Socket>(session, 'socket');
    if (!adapter) return;
    dropLateWrites(session);
    Object.assign(adapter, disguises.get(socket));
    const { encrypted = false, alpnProtocol = 'h2c' } = socket as Partial<TLSSocket>;
    Object.defineProperties(session, {
      encrypted: { value: encrypted },
      alpnProtocol: { value: alpnProtocol },
    });
  });
}

/**
 * Emits the events of a new connection in the next turn of the event loop, so that the client has time to listen.
 * The function that it gives is for a client that has written already, and waits only for pending microtasks.
 */
export function connectSoon(socket: Socket): () => Promise<void> {
  let connect: () => void;
  const connected = new Promise<void>((resolve) => (connect = resolve)).then(() => finishConnecting(socket));
  setImmediate(connect!);
  let isHurried = false;
  return () => {
    // A stream closes in the next tick, which fake timers cannot hold back as they can `process.nextTick`.
    if (!isHurried) void Promise.resolve().then(() => new Readable().destroy().once('close', connect));
    isHurried = true;
    return connected;
  };
}

function finishConnecting(socket: Socket): void {
  if (socket.connecting) {
    Object.assign(socket, { connecting: false });
    socket.emit('connect');
    socket.emit('ready');
  }
  if (!Reflect.get(socket, 'secureConnecting') || socket.destroyed) return;
  Object.assign(socket, { secureConnecting: false, _secureEstablished: true });
  // Node's listener for a connection that ends during the handshake.
  const onEarlyEnd = socket.listeners('end').find(({ name }) => name === 'onConnectEnd');
  if (onEarlyEnd) socket.off('end', onEarlyEnd as () => void);
  socket.emit('secureConnect');
}
