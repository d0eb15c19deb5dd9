export { containsXml } from './containsXml';
export { equalsXml } from './equalsXml';
export { matchesXmlSchema } from './matchesXmlSchema';
export { soapFault, type SoapFaultPattern } from './soapFault';
export { wellFormedXml } from './wellFormedXml';
