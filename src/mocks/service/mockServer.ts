import { anObject, aWholeNumber, checkOptions, checkValue, type OptionRule } from '../../base/checkOptions';
import { UsageError } from '../../base/errors';
import { asBytes } from '../../base/kinds';
import { captureCallSite } from './core/callSite';
import { manageLifetime } from './core/lifetime';
import { createState } from './core/state';
import { MockService } from './Service';
import { serviceOptionRules, settingsFor, type ServiceOptions } from './settings';
import { listen, type TlsOptions } from './transports/loopback';

export interface MockServerOptions extends ServiceOptions {
  /** The default is any free port. */
  port?: number;
  /** Serves HTTPS with this key and certificate, both in PEM. */
  tls?: TlsOptions;
}

const aPem: OptionRule = [
  'PEM text or its bytes (not a path: read the file)',
  (value) =>
    (typeof value === 'string' || !!asBytes(value)) && String(asBytes(value) ?? value).includes('-----BEGIN'),
];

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
  const { port = 0, tls } = options;
  if (tls) {
    for (const key of ['key', 'cert'] as const) checkValue(`mockServer: tls.${key}`, tls[key], aPem);
    checkOptions('mockServer({ tls })', tls, { key: aPem, cert: aPem });
  }
  const settings = settingsFor('mockServer', options, captureCallSite(mockServer));
  const server = await listen(port, tls);
  const state = createState({ url: server.url, ...settings });
  // A fixed port, like a shared server, can be reached by a test that has ended.
  server.serve(state, settings.scope.kind !== 'test' || port !== 0);
  return new MockService(state, manageLifetime(state, server.close));
}
