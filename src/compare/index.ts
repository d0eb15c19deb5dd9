export { compareXml, type XmlDifference } from './differences';
export type { XmlCompareOptions } from './options';
