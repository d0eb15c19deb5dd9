import type { Redact } from './names';

/** What `configure` says of secrets. */
export interface Rules {
  readonly redact?: Redact;
  readonly mask?: boolean;
}

export function isMasking({ mask }: Rules): boolean {
  return mask ?? process.env.WIRETAP_MASK !== '0';
}
