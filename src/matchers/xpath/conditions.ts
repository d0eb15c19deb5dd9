export { hasXPath } from './hasXPath';
