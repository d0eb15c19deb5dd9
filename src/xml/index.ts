export { compareXml, type XmlDifference } from './compare/differences';
export type { XmlCompareOptions } from './compare/options';
export { formatXml } from './format';
export { readXml, type XmlSource } from './read';
export { xml } from './template';
export type { XmlTemplate } from './XmlTemplate';
