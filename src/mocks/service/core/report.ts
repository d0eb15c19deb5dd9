import { startRequestStep, type RequestOutcome } from '../../../lifecycle/requestStep';
import type { Context } from '../../../lifecycle/scope';
import { reportCall } from '../contract/reportWsdl';
import { readableBody } from '../record/bodyText';
import { contentOf } from '../record/RecordedMessage';
import { handlingOf } from '../record/RecordedRequest';
import type { Exchange } from './state';

/** Puts a request into its test's steps. Call the result when it has been answered. */
export function reportRequest(context: Context, exchange: Exchange): () => void {
  const { request, service } = exchange;
  if (service.contract) reportCall(service.contract.wsdl, request);
  const finish = startRequestStep(context, () => ({
    method: request.method,
    url: request.url,
    operation: contentOf(request).facts?.operation,
    headers: request.headers,
    ...readableBody(request),
  }));
  return () => finish(() => outcomeOf(exchange));
}

function outcomeOf({ request, stub, fallback, problem }: Exchange): RequestOutcome {
  const { response } = request;
  const { remark } = handlingOf(request);
  return {
    status: problem ? 'failed' : remark === 'no reply' ? 'interrupted' : 'passed',
    response: response && { status: response.status, headers: response.headers, ...readableBody(response) },
    stub: stub?.pattern.label() ?? fallback?.name,
    ...(fallback && { fallback: true }),
    problem: problem ?? remark,
  };
}
