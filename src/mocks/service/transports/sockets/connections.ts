import type { X509Certificate } from 'node:crypto';
import type { Socket } from 'node:net';
import { fileState } from '../../../../base/fileState';
import type { Context } from '../../../../lifecycle/scope';
import type { Target } from '../target';

/** A connection in memory, with both of its ends. */
export interface Connection {
  readonly client: Socket;
  readonly server: Socket;
  /** It changes when the client opens a tunnel. */
  target: Target;
  readonly isSecure: boolean;
  readonly clientCertificate: X509Certificate | undefined;
  /** The context of the client's newest write. */
  writer?: Context;
  /** The real connection of an HTTP/1.1 request that was passed on. */
  upstream?: Socket;
  /** From the server's end, so that the client can still read what it has been sent. */
  close?: () => void;
}

/** Those that are open, by the client's socket. */
export const connections = fileState('connections', () => new Map<Socket, Connection>());
