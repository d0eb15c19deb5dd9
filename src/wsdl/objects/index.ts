// Loaded when a service first reads or writes a message as an object.
export { dataCheck } from '../../xsd/objects/dataCheck';
export { checkDataPattern } from './checkDataPattern';
export { explainMissing } from './explainMissing';
export { explainOrder } from './explainOrder';
export { readBody } from './readMessage';
export { writeBody, writeFaultDetail, writeHeaderBlocks } from './writeMessage';
