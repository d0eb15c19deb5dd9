import { SubjectError } from '../../../base/errors';
import { tagOf } from '../../../base/kinds';
import { indent, listSome } from '../../../base/text';
import { asCondition, isLiteral } from '../../../conditions/asCondition';
import { Condition } from '../../../conditions/Condition';
import { equalsXml } from '../../../compare/equalsXml';
import type { Element } from '../../../xml/dom';
import type { XmlSource } from '../../../xml/read';
import { serializeXml } from '../../../xml/serialize';
import { contentOf } from '../record/RecordedMessage';
import { soapFactsOf } from '../record/soapFacts';
import { part, partOver, readThroughout } from './part';

export function xmlPart(expected: unknown): Condition {
  return partOver('xml', asXmlCondition(expected), (request) => request.xml);
}

export function payloadPart(expected: unknown): Condition {
  return partOver('payload', asXmlCondition(expected), (request) => {
    soapFactsOf(request);
    const payload = contentOf(request).envelope!.body[0];
    if (!payload) throw new SubjectError('The SOAP Body is empty.');
    return payload;
  });
}

/** Holds when any one of the header blocks satisfies the expectation. */
export function soapHeaderPart(expected: unknown): Condition {
  const condition = asXmlCondition(expected);
  return part(
    () => `a SOAP header block ${condition.description}`,
    (request) => {
      soapFactsOf(request);
      const blocks = contentOf(request).envelope!.headers;
      if (blocks.length === 0) throw new SubjectError('The envelope has no header blocks.');
      const verdicts = blocks.map((block) => condition.evaluateNow(block));
      const line = (block: Element, index: number): string =>
        `<${block.nodeName}>\n${indent(verdicts[index]!.explain())}`;
      return {
        pass: verdicts.some(({ pass }) => pass),
        explain: () => listSome(blocks, 5, line),
        mistake: () => verdicts.map(({ mistake }) => mistake?.()).find(Boolean),
      };
    },
  );
}

function asXmlCondition(expected: unknown): Condition {
  return readThroughout(expected, readAsXml);
}

function readAsXml(expected: unknown): Condition {
  if (isLiteral(expected)) return equalsXml(expected as XmlSource);
  const condition = asCondition(expected);
  if (tagOf(expected) !== 'RegExp') return condition;
  return new Condition(
    () => condition.description,
    (node) => condition.evaluateNow(serializeXml(node as Element)),
  );
}
