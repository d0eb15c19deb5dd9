import { clip, indent, plural } from '../../../base/text';
import { maskSecrets } from '../../../masking';
import { closestOf, compare, treeOf } from '../patterns/match';
import { printedBody } from '../record/bodyText';
import { whyUnreadable } from '../record/BodyReader';
import { contentOf } from '../record/RecordedMessage';
import { titleOf, type RecordedRequest } from '../record/RecordedRequest';
import type { CallSite } from './callSite';
import type { MaybeTest } from './sender';
import type { ServiceState } from './state';

/** Why no stub answered, and the line to point at: the closest stub's, else the service's. */
export function explainUnmatched(
  service: ServiceState,
  request: RecordedRequest,
  test: MaybeTest,
): { message: string; callSite: CallSite } {
  const stubs = service.stubs.serving(test);
  const lines = [`Unexpected request to ${service.url}: ${titleOf(request)}`];
  let { callSite } = service;
  const misses = request.problem
    ? []
    : (service.fallbacks ?? []).flatMap((fallback) => fallback.explainMiss?.(request) ?? []);
  const mayWantWsdl = service.contract && request.method === 'GET' && request.path === '/';
  if (mayWantWsdl) lines.push(`If the client wants the WSDL, that is at ${service.url}?wsdl`);
  if (request.problem) {
    lines.push(request.problem);
  } else if (!service.contract && request.method === 'GET' && /[?&](single)?wsdl\b/i.test(request.url)) {
    lines.push("The client wants the WSDL. To serve it, open the service with { wsdl: 'path/to/the.wsdl' }.");
  } else if (stubs.length === 0 && misses.length === 0 && !mayWantWsdl) {
    lines.push(
      `The service has no stubs yet. Before the call, add service.on(${suggestedPattern(request)}, …).`,
    );
  } else if (stubs.length > 0) {
    const { closest: stub, comparison } = closestOf(stubs, ({ pattern }) => compare(pattern, request));
    callSite = stub.callSite;
    lines.push(
      stubs.length === 1 ? 'The only stub did not match:' : `None of ${stubs.length} stubs matched. Closest:`,
    );
    if (comparison.verdicts.length > 0) lines.push(indent(treeOf(comparison)));
    if (comparison.verdicts.every(({ pass }) => pass)) {
      lines.push(
        `  ✗ it is used up, after answering ${plural(stub.times, 'request')} (times: ${stub.times})`,
      );
    }
  }
  lines.push(...misses);
  if (!request.problem && contentOf(request).body.bytes.length > 0) {
    const syntaxError = malformedBody(request);
    if (syntaxError && !lines.join().includes(syntaxError.split('\n')[0]!)) lines.push(syntaxError);
    lines.push(`Body: ${printedBody(request)}`);
  }
  return { message: clip(maskSecrets(lines.join('\n')), 6000), callSite };
}

function suggestedPattern(request: RecordedRequest): string {
  return `'${clip(contentOf(request).facts?.operation ?? `${request.method} ${request.path}`, 200)}'`;
}

/** What is wrong with a body that is not the text, XML or JSON that its content type promises. */
function malformedBody(request: RecordedRequest): string | undefined {
  const { reader } = contentOf(request);
  const { essence } = reader.type;
  if (essence.startsWith('text/') && !essence.endsWith('xml')) return whyUnreadable(() => reader.text);
  const form = /[/+]json$/.test(essence)
    ? 'json'
    : /[/+]xml$|^multipart\/related$/.test(essence)
      ? 'xml'
      : undefined;
  return form && whyUnreadable(() => reader[form]);
}
