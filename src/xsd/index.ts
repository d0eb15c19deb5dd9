export { sampleXml } from './objects/sampleXml';
