import { messageOf, UsageError } from '../base/errors';
import { print } from '../base/print';
import { indent } from '../base/text';
import { addListener } from '../lifecycle/addListener';
import type { StepInfo } from '../lifecycle/records';
import { maskSecrets } from '../masking';
import { mockServer } from '../mocks/service/mockServer';
import type { MockService } from '../mocks/service/Service';
import { IMPORT_HELP, IMPORT_OPTION, importsIn, opening, readArguments } from './arguments';
import { printLine } from './terminal';

export const SERVE_HELP = `jest-wiretap serve <wsdl> [--port <number>]

Serves a WSDL on 127.0.0.1 until it is stopped. A valid request gets a sample reply, and any other what a real
server would answer. It prints its URL first, then a line for each request. The WSDL is at <URL>?wsdl.

  --port <number>             The default is any free port.
${IMPORT_HELP}
  --no-validate               Answer without checking requests against the WSDL.`;

const OPTIONS = { ...IMPORT_OPTION, port: { type: 'string' }, 'no-validate': { type: 'boolean' } } as const;

export async function serve(args: string[]): Promise<void> {
  const { values, positionals } = readArguments('serve', args, OPTIONS, 0);
  const { port = '0' } = values;
  if (!/^\d+$/.test(port) || Number(port) > 65535)
    throw new UsageError(`--port takes a number from 0 to 65535, but it got ${print(port)}.`);
  const options = {
    wsdl: positionals[0],
    wsdlImports: importsIn(values.import),
    validate: !values['no-validate'],
  };
  const service = await opening(() => mockServer({ ...options, port: Number(port), onUnmatched: 'sample' }));

  const finished = (step: StepInfo): void => {
    printLine(verdictOn(step));
    forget(service);
  };
  addListener({ stepPassed: finished, stepFailed: finished });
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void service.close());
  printLine(service.url);
}

function verdictOn({ request, response, status, error }: StepInfo): string {
  const { method, url, operation } = request!;
  const { pathname, search } = new URL(url);
  const sent = [method, maskSecrets(pathname + search), operation].filter(Boolean).join(' ');
  const line = `${status === 'passed' ? '✓' : '✗'} ${sent} → ${response?.status ?? 'no reply'}`;
  if (status === 'passed' || !error) return line;
  // The advice to add a stub is for a test.
  return `${line}\n${indent(messageOf(error).replace(/\nThe service has no stubs yet\..*/, ''), 4)}`;
}

/** A service keeps its requests and failures for a test to look at, and here there is none. */
function forget(service: MockService): void {
  try {
    service.verify();
  } catch {
    // The failure has been printed with its request.
  }
  service.reset();
}
