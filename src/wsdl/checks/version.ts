import { SOAP_VERSIONS, type SoapVersion } from '../../soap/envelope';
import type { Element } from '../../xml/dom';
import { SOAP_12 } from '../../xml/namespaces';
import type { Wsdl } from '../loadWsdl';
import type { Operation } from '../operations';
import { asError, asLapse, type FaultRefusal, type Violation } from './violation';

export function versionViolations(wsdl: Wsdl, sent: SoapVersion, { name, version }: Operation): Violation[] {
  if (version === sent) return [];
  const text =
    `${wsdl.name} offers ${name} in SOAP ${version} only, but the client sent SOAP ${sent}. ` +
    `Switch the client to SOAP ${version}${version === '1.2' ? ' (in node-soap, with forceSoap12Headers)' : ''}.`;
  return [asLapse('SOAP version', text, versionMismatch([version]))];
}

/** For a request that was meant as SOAP and is not. `root` is given when it is XML. */
export function notSoap({ operations }: Wsdl, reason: string, root: Element | undefined): Violation {
  const isKnown = Object.values(SOAP_VERSIONS).some(({ namespace }) => namespace === root?.namespaceURI);
  if (root?.localName !== 'Envelope' || isKnown) return asError(reason);
  const versions = [...new Set(operations.map(({ version }) => version))];
  const namespaces = versions.map((version) => `"${SOAP_VERSIONS[version].namespace}"`).join(' or ');
  return asError(`${reason} Put it in ${namespaces}.`, versionMismatch(versions));
}

/** In SOAP 1.1, which every node can read (SOAP 1.2 Part 1, appendix A). */
function versionMismatch(supported: readonly SoapVersion[]): FaultRefusal {
  const envelopes = supported.map(
    (version) => `<u:SupportedEnvelope xmlns:v="${SOAP_VERSIONS[version].namespace}" qname="v:Envelope"/>`,
  );
  return {
    code: { standard: 'VersionMismatch' },
    version: '1.1',
    headerBlocks: supported.includes('1.2')
      ? `<u:Upgrade xmlns:u="${SOAP_12}">${envelopes.join('')}</u:Upgrade>`
      : '',
  };
}
