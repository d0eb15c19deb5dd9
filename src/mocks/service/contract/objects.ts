import { loadOnce } from '../../../base/loadOnce';

/** The conversion between messages and objects, which a test that writes its XML never loads. */
export const objects = loadOnce(
  () => require('../../../wsdl/objects/index') as typeof import('../../../wsdl/objects/index'),
);
