import type { ClientRequest, RequestOptions } from 'node:http';
import { http, https } from './nodeHttp';

/** Among the options of a request or a connection, it lets that one pass the mocks and the guard. */
export const UNMOCKED = Symbol.for('jest-wiretap.unmocked');

/** A request to the real server, on a connection of its own that no service takes and the guard does not refuse. */
export function realRequest(url: URL, options: RequestOptions = {}): ClientRequest {
  const { Agent, globalAgent, request } = url.protocol === 'https:' ? https() : http();
  // The global agent is where a user puts a private certificate authority.
  const agent = new Agent({ ...(Reflect.get(globalAgent, 'options') as object), keepAlive: false });
  return request(url, { ...options, agent, [UNMOCKED]: true } as RequestOptions);
}
