import type { Duplex } from 'node:stream';
import { currentScope } from '../../../lifecycle/scope';
import { errorAt } from '../core/callSite';
import { testOf } from '../core/sender';
import type { ServiceState } from '../core/state';

/** Bytes that are not HTTP cannot be recorded as a request, but they must not pass unnoticed. */
export function refuseUnparsable(
  service: ServiceState,
  error: NodeJS.ErrnoException,
  socket: Duplex,
  isTunnel = false,
): void {
  const { code = '', rawPacket } = error as NodeJS.ErrnoException & { rawPacket?: Buffer };
  // A connection that merely breaks off is recorded by its request, if it had begun one.
  const isNotHttp = code.startsWith('HPE_') && code !== 'HPE_INVALID_EOF_STATE';
  if (isNotHttp && !service.ignoresUnmatched) {
    const isTlsHandshake = rawPacket?.[0] === 0x16;
    const fix = isTunnel
      ? 'as a proxy, mockServer serves only http: URLs. Mock the https: URL itself with mockService.'
      : 'use service.url as it is, or give mockServer "tls".';
    const advice = isTlsHandshake ? `The client speaks HTTPS: ${fix}` : '';
    const message =
      `${service.url} received bytes that are not valid HTTP (${error.message}). ${advice}`.trim();
    service.failures.add(
      testOf(service, currentScope({ scope: service.scope })),
      errorAt(service.callSite, message),
    );
  }
  if (isNotHttp && socket.writable) socket.write('HTTP/1.1 400 Bad Request\r\nconnection: close\r\n\r\n');
  socket.destroy();
}
