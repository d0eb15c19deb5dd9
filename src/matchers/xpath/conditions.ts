export { castableAs } from './castableAs';
export { hasXPath } from './hasXPath';
