import { loadOnce } from './loadOnce';

export const crypto = loadOnce(() => require('node:crypto') as typeof import('node:crypto'));

/** In hexadecimal. */
export function sha256(data: string | Uint8Array): string {
  return crypto().createHash('sha256').update(data).digest('hex');
}
