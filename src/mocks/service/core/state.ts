import { failScope, type Scope } from '../../../lifecycle/scope';
import type { Upload } from '../http/upload';
import type { Pattern } from '../patterns/pattern';
import type { RecordedRequest } from '../record/RecordedRequest';
import type { Contract } from '../wsdl/contract';
import type { CallSite } from './callSite';
import { Journal } from './Journal';
import type { Account, Stub } from './stubs';

export interface ServiceSettings {
  /** With no slash at its end. */
  readonly url: string;
  /** Where the service was made. */
  readonly scope: Scope;
  readonly site: CallSite;
  readonly ignoresUnmatched: boolean;
  readonly maxBodyBytes: number;
  readonly contract: Contract | undefined;
}

/** Something that waits and must not outlive its test: a delayed or hanging reply, or a `waitFor`. */
export interface Wait {
  readonly account: Account;
  /** Whether an answer function is at work, and may yet throw. */
  isAnswering?: boolean;
  end(reason: 'testEnded' | 'closed'): void;
}

export interface Failure {
  readonly account: Account;
  /** `undefined` for a failure that is only counted, because enough of its kind are spelled out. */
  readonly error: unknown;
}

/** An assertion that no more requests match than did at the journal's `tick`. */
export interface UpperBound {
  readonly test: Scope;
  readonly pattern: Pattern;
  readonly tick: number;
  readonly site: CallSite;
}

/** All that one service knows, whichever transport feeds it. */
export interface ServiceState extends ServiceSettings {
  readonly origin: string;
  readonly basePath: string;
  readonly journal: Journal;
  readonly uploads: Set<Upload>;
  readonly waits: Set<Wait>;
  /** Oldest first. */
  stubs: Stub[];
  /** Held until `verify()` or the end of their test. */
  failures: Failure[];
  upperBounds: UpperBound[];
  /** Requests that a user may look for in vain, each kind as a phrase. */
  readonly uncounted: Set<string>;
  /** Whether a newer service, made in the same place for the same URL, has taken requests. */
  isShadowed: boolean;
  isClosed: boolean;
}

/** One request on its way through a service. */
export interface Exchange {
  readonly service: ServiceState;
  readonly request: RecordedRequest;
  readonly account: Account;
  stub?: Stub;
  /** Why the request fails its test. */
  problem?: string;
}

export function createState(settings: ServiceSettings): ServiceState {
  const { origin, pathname } = new URL(settings.url);
  return {
    ...settings,
    origin,
    basePath: pathname.replace(/\/$/, ''),
    journal: new Journal(),
    uploads: new Set(),
    waits: new Set(),
    stubs: [],
    failures: [],
    upperBounds: [],
    uncounted: new Set(),
    isShadowed: false,
    isClosed: false,
  };
}

/** The path below the base URL, or `undefined` for a path outside it. */
export function relativePath({ basePath }: ServiceState, pathname: string): string | undefined {
  if (pathname === basePath) return '/';
  return pathname.startsWith(`${basePath}/`) ? pathname.slice(basePath.length) : undefined;
}

/** Whose account code acting for `scope` is on. All of a test's own service is on that test's. */
export function accountOf(service: ServiceState, scope: Scope): Account {
  if (service.scope.kind === 'test') return service.scope;
  return scope.kind === 'test' ? scope : undefined;
}

export function charge(service: ServiceState, account: Account, error: unknown): void {
  const scope = account ?? service.scope;
  if (scope.ended || (service.isClosed && !account)) failScope(scope, error);
  else service.failures.push({ account, error });
}
