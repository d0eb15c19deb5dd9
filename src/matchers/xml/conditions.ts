export { containsXml, equalsXml, matchesXml } from '../../compare/xmlConditions';
export { matchesXmlSchema } from './matchesXmlSchema';
export { soapFault, type SoapFaultPattern } from './soapFault';
export { wellFormedXml } from './wellFormedXml';
