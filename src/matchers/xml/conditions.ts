export { equalsXml } from './equalsXml';
