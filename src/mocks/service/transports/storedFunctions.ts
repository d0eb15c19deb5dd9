import type { Agent, ClientRequest, RequestOptions } from 'node:http';
import { http, https } from './nodeHttp';
import { undoWhenFileEnds } from './processPatches';

type AgentInternals = Agent & {
  protocol?: string;
  addRequest(request: ClientRequest, options: RequestOptions): void;
};

/**
 * msw replaces `http.request`, so it misses code that took the function earlier, as `import { request }` and
 * Babel's `import * as https` do. Those requests still pass through an agent, and are handed to msw's from there.
 */
export function catchStoredFunctions(isMocked: (origin: URL) => boolean): void {
  const prototype = http().Agent.prototype as AgentInternals;
  const { addRequest } = prototype;
  function redirectingAddRequest(this: AgentInternals, request: ClientRequest, options: RequestOptions): void {
    const host = options.host?.includes(':') ? `[${options.host}]` : options.host;
    const origin = `${request.protocol}//${host}:${options.port}`;
    const isMissed = !isMswAgent(this) && !options.socketPath && URL.canParse(origin) && isMocked(new URL(origin));
    const agent = isMissed ? mswAgentFor(origin) : undefined;
    addRequest.call(agent ?? this, request, agent ? { ...options, protocol: request.protocol } : options);
  }
  prototype.addRequest = redirectingAddRequest;
  undoWhenFileEnds(() => {
    if (prototype.addRequest === redirectingAddRequest) prototype.addRequest = addRequest;
  });
}

function isMswAgent(agent: object): boolean {
  return 'customAgent' in agent && 'onRequest' in agent;
}

let isProbing = false;

/** msw does not export its agent, but gives one to every request. This one is dropped before it sends anything. */
function mswAgentFor(origin: string): Agent | undefined {
  if (isProbing) return undefined;
  isProbing = true;
  try {
    const probe = (origin.startsWith('https:') ? https() : http()).request(origin);
    probe.on('error', () => {}).destroy();
    const agent = Reflect.get(probe, 'agent') as Agent;
    return isMswAgent(agent) ? agent : undefined;
  } finally {
    isProbing = false;
  }
}
