import type { Http2Session } from 'node:http2';
import type { Socket } from 'node:net';
import { hiddenProperty } from './hiddenProperty';
import { wrapMethod } from './processPatches';

const EPIPE = -32;

/**
 * A session may write once more while its connection closes. A real socket refuses that, but the adapter that Node
 * puts around a socket in memory fails an assertion, which ends the process.
 */
export function dropLateWrites(session: Http2Session): void {
  const adapter = hiddenProperty<Socket>(session, 'socket');
  if (adapter && 'doWrite' in adapter)
    wrapMethod(adapter, 'doWrite', (_, __, write) => (adapter.writableEnded ? EPIPE : write()));
}
