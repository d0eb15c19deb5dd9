export { asCondition } from './asCondition';
export { callsTo } from './callsTo';
export { everyItem } from './collections/everyItem';
export { contains, inAnyOrder } from './collections/inAnyOrder';
export { allOf, anyOf, condition, noneOf, not } from './combinators';
export type { Condition, Expectation } from './Condition';
export { instanceOf } from './instanceOf';
export { hasProperty } from './property/hasProperty';
export type { PropertyPath } from './property/parsePath';
