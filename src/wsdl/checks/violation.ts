import type { SoapVersion } from '../../soap/envelope';
import type { FaultCode } from '../../soap/fault';

/** One way in which a message departs from the contract. */
export interface Violation {
  /**
   * An `error` always fails. A `lapse` is as wrong, but the first release accepted it. A `warning` is for what
   * only some servers or clients refuse. A `note` says what cannot be checked, and blames neither side.
   */
  readonly severity: 'error' | 'lapse' | 'warning' | 'note';
  /** The same for all violations of one kind. */
  readonly rule: string;
  /** What is wrong, and what to change. */
  readonly text: string;
  /** What a real server answers, where that is not a plain client fault. */
  readonly refusal?: Refusal;
}

export type Refusal = HttpRefusal | FaultRefusal;

export interface HttpRefusal {
  readonly status: number;
  readonly headers?: readonly (readonly [string, string])[];
}

export interface FaultRefusal {
  readonly code: FaultCode;
  /** The request's, if left out. */
  readonly version?: SoapVersion;
  /** Markup, for an envelope that binds the prefix `soap`. */
  readonly headerBlocks?: string;
}

/** The rule that a message holds what the WSDL says. */
export const CONTENT = 'content';

export function asError(text: string, refusal?: Refusal): Violation {
  return { severity: 'error', rule: CONTENT, text, refusal };
}

export function asLapse(rule: string, text: string, refusal?: Refusal): Violation {
  return { severity: 'lapse', rule, text, refusal };
}

export function asWarning(text: string): Violation {
  return { severity: 'warning', rule: text, text };
}
