import type { ClientRequest } from 'node:http';
import type { Socket } from 'node:net';
import { fileState } from '../../../../base/fileState';
import { currentContext, type Context } from '../../../../lifecycle/scope';
import type { ServiceState } from '../../core/state';
import { http } from '../nodeHttp';
import { patchOnce } from '../processPatches';

export interface NodeRequest {
  readonly context: Context;
  /** The service that it was for when it was made. */
  service?: ServiceState;
}

export const nodeRequests = fileState('nodeRequests', () => ({
  known: new WeakMap<object, NodeRequest>(),
  /** Told of each request's agent, before that is told of the request. */
  onAgent: undefined as ((agent: unknown) => void) | undefined,
}));

/**
 * Notes who makes each `node:http` request, as its constructor stores the agent. Node announces a request only
 * when it ends, and replacing `http.request` would miss code that took the function earlier.
 */
export function watchNodeRequests(): void {
  patchOnce('node:http', () => {
    const { prototype } = http().ClientRequest;
    Object.defineProperty(prototype, 'agent', {
      configurable: true,
      set(this: ClientRequest, value: unknown) {
        Object.defineProperty(this, 'agent', { value, writable: true, enumerable: true, configurable: true });
        nodeRequests().known.set(this, { context: currentContext() });
        nodeRequests().onAgent?.(value);
      },
    });
    return () => Reflect.deleteProperty(prototype, 'agent');
  });
}

export function nodeRequestOn(client: Socket): NodeRequest | undefined {
  return nodeRequests().known.get(Reflect.get(client, '_httpMessage') as object);
}
