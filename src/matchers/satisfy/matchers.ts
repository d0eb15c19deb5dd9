export { toHaveProperty } from './toHaveProperty';
export { toSatisfyAllOf, toSatisfyAnyOf, toSatisfyInAnyOrder, toSatisfyNoneOf } from './toSatisfy';
