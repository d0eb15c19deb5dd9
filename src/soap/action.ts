import type { HeaderRecord } from '../http/headers';
import { parseMediaType, type MediaType } from '../http/mediaType';
import { addressingValue } from './addressing';
import type { Envelope, SoapVersion } from './envelope';

/** The one action of a message, wherever its SOAP version and its client put it. */
export function actionOf(envelope: Envelope, headers: HeaderRecord, rootType: MediaType): string | undefined {
  return addressingValue(envelope.headers, 'Action') ?? httpActionOf(envelope.version, headers, rootType);
}

/** The action in the `SOAPAction` header or the content type, without quotes. */
export function httpActionOf(
  version: SoapVersion,
  headers: HeaderRecord,
  rootType: MediaType,
): string | undefined {
  const soapAction = headers.soapaction?.trim().replace(/^"(.*)"$/, '$1');
  // With MTOM the parameter is on the outer type, on the root part's, or inside a type that they quote.
  const outerType = parseMediaType(headers['content-type']);
  const quoted = [outerType.parameters.get('start-info'), rootType.parameters.get('type')].map(
    parseMediaType,
  );
  const parameter = [outerType, rootType, ...quoted]
    .map(({ parameters }) => parameters.get('action'))
    .find((action) => action !== undefined);
  const [first, second] = version === '1.1' ? [soapAction, parameter] : [parameter, soapAction];
  return first || (second ?? first);
}
