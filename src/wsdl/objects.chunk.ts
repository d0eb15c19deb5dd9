// Loaded when a service first reads or writes a message as an object.
export { dataCheck } from '../xsd/objects/dataCheck';
export { checkDataPattern } from './objects/checkDataPattern';
export { explainMissing } from './objects/explainMissing';
export { readBody } from './objects/readMessage';
export { writeBody, writeFaultDetail, writeHeaderBlocks } from './objects/writeMessage';
