import { indent, listSome } from '../../base/text';
import type { SoapAttachment } from '../../soap/attachments';
import { soapVersionOf, type Envelope } from '../../soap/envelope';
import { toSource } from '../../xsd/objects/toSource';
import { writeObject, type Written } from '../../xsd/objects/writeObject';
import type { Wsdl } from '../loadWsdl';
import type { Operation } from '../operations';
import { bodyOf, faultDetailsOf, modelOf, type Direction } from './declarations';
import { readBody } from './readMessage';
import { encodingOf } from './writeMessage';

const MAX_SOURCE = 3000;

/** All that a message written as XML lacks, if anything, and the object that would do in its place. */
export function explainMissing(
  wsdl: Wsdl,
  operation: Operation,
  direction: Direction,
  envelope: Envelope,
  attachments: readonly SoapAttachment[] = [],
): string | undefined {
  const shape = operation[direction];
  if (!shape) return undefined;
  const model = modelOf(wsdl);
  const data = readBody(wsdl, operation, direction, envelope, attachments);
  const options = { encoding: shape.isEncoded ? encodingOf(shape) : undefined };
  const [payload] = envelope.body;
  if (soapVersionOf(payload, 'Fault')) {
    const details = new Map(Object.entries(data ?? {}));
    const written = [...faultDetailsOf(model, operation)]
      .filter(([key]) => details.has(key))
      .map(([key, { element }]) => writeObject(model, element, details.get(key), options));
    return explain(written, `reply.fault({ code, reason, detail: ${toSource(data)} })`);
  }
  const { element, isBody } = bodyOf(model, shape);
  if (!isBody && payload?.localName !== element.localName) return undefined;
  return explain([writeObject(model, element, data, options)], `reply.soap(${toSource(data)})`);
}

function explain(written: readonly Written[], source: string): string | undefined {
  const missing = written.flatMap(({ filled }) => filled);
  if (missing.length === 0) return undefined;
  const rest = written.some(({ problems }) => problems.length > 0)
    ? ', once its other mistakes are mended'
    : '';
  const advice =
    source.length > MAX_SOURCE
      ? 'Give an object instead, and whatever is required and not given is filled in.'
      : `An object has them filled in, so this would do${rest}:\n${indent(source)}`;
  return `These are required and missing:\n${indent(listSome(missing, 100, String))}\n${advice}`;
}
