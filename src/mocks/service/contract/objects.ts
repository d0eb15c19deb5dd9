import { loadOnce } from '../../../base/loadOnce';
import type * as Objects from '../../../wsdl/objects.chunk';

/** The conversion between messages and objects, which a test that writes its XML never loads. */
export const objects = loadOnce(() => require('./objects.chunk.js') as typeof Objects);
