import { conditionOf, type Condition } from '../../../conditions/Condition';
import { objects } from '../contract/objects';
import { contentOf } from '../record/RecordedMessage';
import type { RecordedRequest } from '../record/RecordedRequest';
import { soapFactsOf } from '../record/soapFacts';
import { partOver } from './part';

export function dataPart(expected: unknown): Condition {
  return partOver('data', expected, dataOf, (operand) => ({
    condition: conditionOf(objects().dataCheck(operand)),
  }));
}

function dataOf(request: RecordedRequest): unknown {
  soapFactsOf(request);
  return contentOf(request).data;
}
