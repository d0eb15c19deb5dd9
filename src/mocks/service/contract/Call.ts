import type { Fault } from '../../../soap/fault';
import { namesOf } from '../../../wsdl/findOperation';
import type { Wsdl } from '../../../wsdl/loadWsdl';
import type { Operation } from '../../../wsdl/operations';
import { replyActionBlock } from '../../../wsdl/replyAction';
import type { Element } from '../../../xml/dom';

/** What a WSDL makes of one request. Recorded messages and replies reach the WSDL through it. */
export class Call {
  readonly wsdl: Wsdl;
  /** Those that the request may be for, the likeliest first. */
  readonly candidates: readonly Operation[];
  /** `undefined` unless the candidates have one name. */
  readonly operation: Operation | undefined;

  constructor(wsdl: Wsdl, candidates: readonly Operation[]) {
    this.wsdl = wsdl;
    this.candidates = candidates;
    this.operation = namesOf(candidates).length === 1 ? candidates[0] : undefined;
  }

  replyActionBlock(requestHeaders: readonly Element[], fault: Fault | undefined): string | undefined {
    return replyActionBlock(this.operation, requestHeaders, fault);
  }
}
