import { UsageError } from '../../base/errors';
import { patternProblems } from '../../xsd/objects/patternProblems';
import { problemsError } from '../../xsd/objects/writeObject';
import { namesOf } from '../findOperation';
import type { Wsdl } from '../loadWsdl';
import type { Operation } from '../operations';
import { bodyOf, modelOf } from './declarations';

/** Refuses a `data` pattern that no request to any of these operations could match. */
export function checkDataPattern(wsdl: Wsdl, operations: readonly Operation[], expected: unknown): void {
  const model = modelOf(wsdl);
  let closest: string[] | undefined;
  const distanceOf = (problems: readonly string[]): number =>
    problems.reduce((sum, problem) => sum + (problem.includes('Did you mean') ? 1 : 2), 0);
  for (const { input } of operations) {
    const problems = patternProblems(model, bodyOf(model, input).element, expected);
    if (problems.length === 0) return;
    if (!closest || distanceOf(problems) < distanceOf(closest)) closest = problems;
  }
  if (!closest) return;
  if (namesOf(operations).length === 1) throw problemsError('The pattern\'s "data"', closest);
  const { message } = problemsError(
    `The pattern's "data" fits no operation of ${wsdl.name}. For example`,
    closest,
  );
  throw new UsageError(`${message}\nName the operation in the pattern to see what that one takes.`);
}
