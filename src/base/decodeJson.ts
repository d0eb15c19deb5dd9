import { decodeText } from './charset';

/** The text of a JSON file, which editors and PowerShell save as UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeJson(bytes: Uint8Array): string {
  const isWide = bytes.subarray(0, 2).some((byte) => byte === 0 || byte >= 0xfe);
  return decodeText(bytes, isWide ? 'UTF-16' : 'UTF-8');
}
