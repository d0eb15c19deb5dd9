// The functions and operators that fontoxpath lacks or gets wrong. They load when an expression first needs one.
import { atomicTypes } from '../../xml/lexical';
import { cast, isCastTarget } from '../atomic/cast';
import type { Item } from '../items/Item';
import { ERRORS } from '../rewrites/tryCatch';
import { formatDate } from './formatDate';
import { formatInteger } from './formatInteger';
import { formatNumber } from './formatNumber';
import { FUNCTION_ITEMS } from './functionItems';
import { MAPS } from './maps';
import { NODES } from './nodes';
import { NUMERIC } from './numeric';
import { SEQUENCES } from './sequences';
import { STRINGS } from './strings';
import type { FunctionTable } from './table';
import { TIME } from './time';

export { atomicToTagged, cast } from '../atomic/cast';
export { rewrite } from '../rewrites/rewrite';
export { naming } from './functionItems';

export const FUNCTIONS: FunctionTable = {
  ...NUMERIC,
  ...STRINGS,
  ...TIME,
  ...SEQUENCES,
  ...MAPS,
  ...NODES,
  ...FUNCTION_ITEMS,
  ...ERRORS,
  'fn:format-number(xs:numeric?, xs:string, [xs:string?]) as xs:string': formatNumber,
  'fn:format-integer(xs:integer?, xs:string, [xs:string?]) as xs:string': (
    item: Item | null,
    picture: string,
    language?: string,
  ) => (item ? formatInteger(BigInt(String(item.value)), picture, language) : ''),
};

for (const type of ['dateTime', 'date', 'time']) {
  FUNCTIONS[`fn:format-${type}(xs:${type}?, xs:string) as xs:string?`] = formatDate;
  FUNCTIONS[`fn:format-${type}(xs:${type}?, xs:string, xs:string?, xs:string?, xs:string?) as xs:string?`] =
    formatDate;
}

for (const type of [...atomicTypes().keys()].filter(isCastTarget)) {
  FUNCTIONS[`xs:${type}(xs:anyAtomicType?) as xs:${type}?`] = function (item: Item | null) {
    return item && cast(item, type, this.engineState);
  };
}
