export { evaluateXPath, type XPathOptions } from './evaluate';
