import { UsageError } from '../../../base/errors';
import type { Wsdl } from '../../../wsdl/loadWsdl';
import type { Fallback } from '../core/fallback';
import { contentOf } from '../record/RecordedMessage';
import { objectReply } from '../replies/objectReply';
import { renderReply } from '../replies/renderable';
import { toWireReply } from '../replies/wireReply';

/** Answers any call of an operation with its smallest valid reply. */
export function sampleFallback(owner: string, wsdl: Wsdl | undefined): Fallback {
  if (!wsdl) throw new UsageError(`${owner}: onUnmatched: 'sample' needs the option "wsdl".`);
  const { name } = wsdl;
  const head = { owner: "onUnmatched: 'sample'", status: undefined, headers: [] };
  const sample = objectReply({ payload: {} }, { headers: [], attachments: [] }, head);
  const accepted = toWireReply(head, Buffer.alloc(0), undefined, 202);
  return {
    name: `a sample from ${name}`,
    answer(request) {
      const operation = contentOf(request).call?.operation;
      return operation && (operation.output ? renderReply(sample, request) : accepted);
    },
    adviceOnBreach:
      'Add a stub for the operation, with reply.soap({ … }) giving the values that are named here.',
  };
}
