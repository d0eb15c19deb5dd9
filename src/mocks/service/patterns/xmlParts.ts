import { SubjectError } from '../../../base/errors';
import { indent, listSome } from '../../../base/text';
import { digestOf, digestOfExpected } from '../../../compare/digest';
import { readExpected } from '../../../compare/expected';
import { conditionFor, xmlCondition } from '../../../compare/xmlConditions';
import { asCondition, isLiteral } from '../../../conditions/asCondition';
import type { Condition } from '../../../conditions/Condition';
import { isAboutText } from '../../../conditions/equality';
import { leastDistance, mistakeAmong } from '../../../conditions/verdict';
import type { Document, Element } from '../../../xml/dom';
import { serializeXml } from '../../../xml/serialize';
import { contentOf } from '../record/RecordedMessage';
import type { RecordedRequest } from '../record/RecordedRequest';
import { soapFactsOf } from '../record/soapFacts';
import { failureOf, part, partOver, readThroughout, type Reading } from './part';

type XmlNode = Document | Element;

const NODES = { xml: (request: RecordedRequest): XmlNode => request.xml, payload: payloadOf };
const digests = {
  xml: new WeakMap<RecordedRequest, number>(),
  payload: new WeakMap<RecordedRequest, number>(),
};

export function xmlPart(key: 'xml' | 'payload', expected: unknown): Condition {
  if (!isLiteral(expected)) return partOver(key, expected, NODES[key], readAsXml);
  const literal = readExpected('equalsXml', expected, {});
  const exact = partOver(key, conditionFor(literal), NODES[key], readAsXml);
  // Most stubs that a request meets are for other requests. One that has failed once is screened from then on.
  let digest: number | undefined;
  return part(exact.describe, (request) => {
    if (digest !== undefined && digest !== digestOfRequest(key, request)) return failureOf(exact, request);
    const verdict = exact.evaluateNow(request);
    if (!verdict.pass) digest ??= digestOfExpected(literal);
    return verdict;
  });
}

function digestOfRequest(key: 'xml' | 'payload', request: RecordedRequest): number {
  let digest = digests[key].get(request);
  if (digest === undefined) digests[key].set(request, (digest = digestOf(NODES[key](request))));
  return digest;
}

function payloadOf(request: RecordedRequest): XmlNode {
  soapFactsOf(request);
  const payload = contentOf(request).envelope!.body[0];
  if (!payload) throw new SubjectError('The SOAP Body is empty.');
  return payload;
}

/** Holds when any one of the header blocks satisfies the expectation. */
export function soapHeaderPart(expected: unknown): Condition {
  const condition = readThroughout(expected, readAsXml);
  return part(
    () => `a SOAP header block ${condition.description}`,
    (request) => {
      soapFactsOf(request);
      const blocks = contentOf(request).envelope!.headers;
      if (blocks.length === 0) throw new SubjectError('The envelope has no header blocks.');
      const verdicts = blocks.map((value) => condition.evaluateNow({ value, request }));
      const line = (block: Element, index: number): string =>
        `<${block.nodeName}>\n${indent(verdicts[index]!.explain())}`;
      return {
        pass: verdicts.some(({ pass }) => pass),
        explain: () => listSome(blocks, 5, line),
        mistake: mistakeAmong(verdicts),
        distance: leastDistance(verdicts),
      };
    },
  );
}

function readAsXml(operand: unknown): Reading<XmlNode> {
  if (isLiteral(operand)) return { condition: xmlCondition('equalsXml', operand) };
  const condition = asCondition(operand);
  if (isAboutText(operand))
    return { condition, judge: ({ value }) => condition.evaluateNow(serializeXml(value)) };
  return { condition };
}
