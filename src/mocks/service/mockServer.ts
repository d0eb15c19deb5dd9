import { anObject, anything, aWholeNumber, checkOptions } from '../../base/checkOptions';
import { UsageError } from '../../base/errors';
import { readPem } from '../../base/pem';
import { captureCallSite } from './core/callSite';
import { manageLifetime } from './core/lifetime';
import { createState } from './core/state';
import { MockService } from './Service';
import { serviceOptionRules, settingsFor, type ServiceOptions } from './settings';
import { listen, type TlsOptions } from './transports/loopback';

export interface MockServerOptions extends ServiceOptions {
  /** The default is any free port. */
  port?: number;
  /** Serves HTTPS, as HTTP/1.1 and HTTP/2, with this key and certificate. All are in PEM. */
  tls?: TlsOptions;
}

/**
 * A service on a real port of 127.0.0.1, for child processes and any other client.
 *
 * @example
 * const api = await mockServer();
 * await run('curl', [`${api.url}/health`]);
 */
export async function mockServer(options: MockServerOptions = {}): Promise<MockService> {
  if (typeof options === 'string') {
    throw new UsageError(
      'mockServer takes no URL: read `service.url`, or use mockService(url) to mock a given one.',
    );
  }
  checkOptions('mockServer', options, { ...serviceOptionRules, port: aWholeNumber(0, 65535), tls: anObject });
  const { port = 0 } = options;
  const tls = options.tls && readTls(options.tls);
  const settings = settingsFor('mockServer', options, captureCallSite(mockServer));
  const server = await listen(port, tls);
  const state = createState({ url: server.url, ...settings });
  // A fixed port, like a shared server, can be reached by a test that has ended.
  server.serve(state, settings.scope.kind !== 'test' || port !== 0);
  return new MockService(state, manageLifetime(state, server.close));
}

function readTls(tls: TlsOptions): TlsOptions {
  const [key, cert] = [readPem('mockServer: tls.key', tls.key), readPem('mockServer: tls.cert', tls.cert)];
  checkOptions('mockServer({ tls })', tls, { key: anything, cert: anything, ca: anything });
  if (tls.ca === undefined) return { key, cert };
  const ca = [tls.ca].flat();
  if (ca.length === 0) throw new UsageError('mockServer: tls.ca must be PEM, but it is an empty array.');
  return { key, cert, ca: ca.map((pem) => readPem('mockServer: tls.ca', pem)) };
}
