import { indent, listSome } from '../../base/text';
import type { SoapAttachment } from '../../soap/attachments';
import { soapVersionOf, type Envelope } from '../../soap/envelope';
import { toSource } from '../../xsd/objects/toSource';
import { writeObject } from '../../xsd/objects/writeObject';
import type { Wsdl } from '../loadWsdl';
import type { Operation } from '../operations';
import { bodyOf, modelOf, type Direction } from './declarations';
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
  if (!shape || soapVersionOf(envelope.body[0], 'Fault')) return undefined;
  const model = modelOf(wsdl);
  const { element, isBody } = bodyOf(model, shape);
  if (!isBody && envelope.body[0]?.localName !== element.localName) return undefined;
  const data = readBody(wsdl, operation, direction, envelope, attachments);
  const encoding = shape.isEncoded ? encodingOf(shape) : undefined;
  const { filled, problems } = writeObject(model, element, data, { encoding });
  if (filled.length === 0) return undefined;

  const source = `reply.soap(${toSource(data)})`;
  const rest = problems.length > 0 ? ', once its other mistakes are mended' : '';
  const advice =
    source.length > MAX_SOURCE
      ? 'Give reply.soap an object, and whatever is required and not given is filled in.'
      : `An object has them filled in, so this would do${rest}:\n${indent(source)}`;
  return `These are required and missing:\n${indent(listSome(filled, 100, String))}\n${advice}`;
}
