// What the test's thread and the libxml2 worker say to each other.
import type { MessagePort } from 'node:worker_threads';

export interface Channel {
  readonly port: MessagePort;
  /** The worker sets it to 1 when a reply is waiting. */
  readonly signal: Int32Array;
}

export interface Request {
  /** Names a compiled schema. */
  readonly key: string;
  /** Sent only when the worker does not know the key. */
  readonly schema?: { readonly documents: [url: string, text: string][]; readonly entry: string };
  readonly xml?: string;
}

export interface Diagnostic {
  readonly message: string;
  readonly line: number;
  readonly file?: string;
  readonly xpath?: string;
}

export type Reply =
  | { readonly outcome: 'checked' | 'broken schema' | 'malformed'; readonly diagnostics: Diagnostic[] }
  | { readonly outcome: 'unknown key' }
  | { readonly outcome: 'crashed'; readonly reason: string };
