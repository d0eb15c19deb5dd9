import { SubjectError } from '../../../base/errors';
import { print } from '../../../base/print';
import { rootOf } from '../../../xml/dom';
import { whyUnreadable } from './BodyReader';
import type { SoapFacts } from './Content';
import { contentOf, type RecordedMessage } from './RecordedMessage';

/** For a message that has no envelope. */
export function whyNotSoap(message: RecordedMessage): string {
  return whyUnreadable(() => soapFactsOf(message))!;
}

/** Throws the reason when the message is not SOAP. */
export function soapFactsOf(message: RecordedMessage): SoapFacts {
  const { facts } = contentOf(message);
  if (facts) return facts;
  const { reader, body } = contentOf(message);
  if (body.problem) throw new SubjectError(body.problem.message);
  if (!reader.mayBeXml) {
    const found =
      body.bytes.length === 0 ? 'is empty' : `is not XML (${reader.type.essence || 'no content type'})`;
    throw new SubjectError(`The message is not SOAP: its body ${found}.`);
  }
  const { localName, namespaceURI } = rootOf(reader.xml);
  const found = `${print(localName)} in ${namespaceURI ? print(namespaceURI) : 'no namespace'}`;
  throw new SubjectError(
    `The message is not SOAP: its root element is ${found}, not a SOAP Envelope with a Body.`,
  );
}
