export { asCondition } from './asCondition';
export type { Condition } from './Condition';
