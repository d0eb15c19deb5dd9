export { formatXml } from './format';
export { readXml, type XmlSource } from './read';
export { xml } from './template';
export type { XmlTemplate } from './XmlTemplate';
