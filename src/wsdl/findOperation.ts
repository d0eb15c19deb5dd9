import type { Envelope } from '../soap/envelope';
import { localPart, nameOf } from './names';
import type { Operation } from './operations';

/**
 * The operations that a request may be for: several when only an action could tell them apart. A payload in the
 * wrong namespace, or a wrong one with the right action, still finds its operation, and validation then objects.
 */
export function candidateOperations(
  operations: readonly Operation[],
  { body, version }: Envelope,
  action: string | undefined,
): Operation[] {
  const payload = body[0] ? nameOf(body[0]) : '';
  const hasAction = ({ actions }: Operation): boolean => action !== undefined && actions.includes(action);
  const tests = [
    ({ input }: Operation) => (input.elements[0] ?? '') === payload,
    ({ input }: Operation) => localPart(input.elements[0] ?? '') === localPart(payload),
    hasAction,
    ({ name }: Operation) => name === localPart(payload),
  ];
  for (const test of tests) {
    const found = operations.filter(test);
    if (found.length > 0)
      return prefer(prefer(found, hasAction), (operation) => operation.version === version);
  }
  return [];
}

function prefer(operations: Operation[], isBetter: (operation: Operation) => boolean): Operation[] {
  return operations.some(isBetter) ? operations.filter(isBetter) : operations;
}

export function namesOf(operations: readonly Operation[]): string[] {
  return [...new Set(operations.map(({ name }) => name))];
}
