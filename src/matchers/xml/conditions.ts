export { containsXml } from './containsXml';
export { equalsXml, matchesXml } from '../../compare/equalsXml';
export { matchesXmlSchema } from './matchesXmlSchema';
export { soapFault, type SoapFaultPattern } from './soapFault';
export { wellFormedXml } from './wellFormedXml';
