export { asCondition } from './asCondition';
export { allOf, anyOf, condition, noneOf, not } from './combinators';
export type { Condition, Expectation } from './Condition';
