import { conditionOf, type Condition } from '../../../conditions/Condition';
import { dataCheck } from '../../../xsd/objects/dataCheck';
import { contentOf } from '../record/RecordedMessage';
import { soapFactsOf } from '../record/soapFacts';
import { partOver } from './part';

export function dataPart(expected: unknown): Condition {
  return partOver('data', conditionOf(dataCheck(expected)), (request) => {
    soapFactsOf(request);
    return contentOf(request).data;
  });
}
