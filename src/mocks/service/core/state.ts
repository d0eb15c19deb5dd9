import type { Scope } from '../../../lifecycle/scope';
import type { Upload } from '../../../http/upload';
import type { RecordedRequest } from '../record/RecordedRequest';
import type { Contract } from '../contract/contract';
import type { CallSite } from './callSite';
import { Failures } from './Failures';
import type { Fallback } from './fallback';
import { RequestLog } from './RequestLog';
import type { MaybeTest } from './sender';
import { Stubs, type Stub } from './Stubs';
import { UpperBounds } from './UpperBounds';

export interface ServiceSettings {
  /** With no slash at its end. */
  readonly url: string;
  /** Where the service was made. */
  readonly scope: Scope;
  readonly callSite: CallSite;
  readonly ignoresUnmatched: boolean;
  /** Whether a request from a test that has ended counts for the running test. */
  readonly acceptsAnySender?: boolean;
  readonly maxBodyBytes: number;
  readonly contract: Contract | undefined;
  /** Asked in turn. */
  readonly fallbacks?: readonly Fallback[];
}

/** Something that waits and must not outlive its test: a delayed or hanging reply, or a `waitFor`. */
export interface Wait {
  readonly test: MaybeTest;
  /** Whether an answer function is at work, and may yet throw. */
  isAnswering?: boolean;
  end(reason: 'testEnded' | 'closed'): void;
}

/** All that one service knows, whichever transport feeds it. */
export interface ServiceState extends ServiceSettings {
  readonly origin: string;
  readonly basePath: string;
  readonly requests: RequestLog;
  readonly uploads: Set<Upload>;
  readonly waits: Set<Wait>;
  readonly stubs: Stubs;
  readonly failures: Failures;
  readonly upperBounds: UpperBounds;
  isClosed: boolean;
}

/** One request on its way through a service. */
export interface Exchange {
  readonly service: ServiceState;
  readonly request: RecordedRequest;
  readonly test: MaybeTest;
  stub?: Stub;
  fallback?: Fallback;
  /** Why the request fails its test. */
  problem?: string;
}

export function createState(settings: ServiceSettings): ServiceState {
  const { origin, pathname } = new URL(settings.url);
  const requests = new RequestLog();
  return {
    ...settings,
    origin,
    basePath: pathname.replace(/\/$/, ''),
    requests,
    uploads: new Set(),
    waits: new Set(),
    stubs: new Stubs(),
    failures: new Failures(settings),
    upperBounds: new UpperBounds(requests, settings.url),
    isClosed: false,
  };
}

/** The path below the base URL, or `undefined` for a path outside it. */
export function relativePath({ basePath }: ServiceState, pathname: string): string | undefined {
  if (pathname === basePath) return '/';
  return pathname.startsWith(`${basePath}/`) ? pathname.slice(basePath.length) : undefined;
}
