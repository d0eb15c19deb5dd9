import { UsageError } from '../../../base/errors';
import { didYouMean } from '../../../base/nearestName';
import { print } from '../../../base/print';
import { asCondition, isLiteral } from '../../../conditions/asCondition';
import { Condition, withLenientSubjects } from '../../../conditions/Condition';
import { contentOf } from '../record/RecordedMessage';
import type { RecordedRequest } from '../record/RecordedRequest';
import { soapFactsOf } from '../record/soapFacts';
import { part, partOver, readThroughout } from './part';
import { compileRoute, type Route } from './route';
import { COMMON_METHODS } from './shorthand';

/** `readText` says what a string means for this key. */
export function textPart(
  key: string,
  expected: unknown,
  read: (request: RecordedRequest) => unknown,
  readText: (text: string) => Condition = asCondition,
): Condition {
  const condition = readThroughout(expected, (operand) => {
    if (typeof operand === 'string') return readText(operand);
    if (!isLiteral(operand) || operand === undefined) return asCondition(operand);
    // A literal that is not text could never match, and would make every negation pass.
    const advice = Array.isArray(operand) ? ' For alternatives, use anyOf(…).' : '';
    throw new UsageError(
      `The pattern's "${key}" must be a string, a RegExp, a condition or a callback, but it is ${print(operand)}.${advice}`,
    );
  });
  return partOver(key, condition, read);
}

export function pathPart(expected: unknown): Condition {
  if (typeof expected === 'string') return routePart(expected);
  return textPart('path', expected, (request) => request.path, fitsTemplate);
}

function fitsTemplate(template: string): Condition {
  const route = compileRoute(template);
  return new Condition(
    () => `is ${print(template)}`,
    (path) => ({ pass: route(path as string) !== undefined, explain: () => `received ${print(path)}` }),
  );
}

function routePart(template: string): Condition {
  const route = compileRoute(template);
  return part(
    () => `path is ${print(template)}`,
    ({ path, url }) => ({
      pass: route(path) !== undefined,
      explain: () => `received ${print(path)}${includesBase(route, url) ? `\n${RELATIVE_PATHS}` : ''}`,
      mistake: () =>
        includesBase(route, url)
          ? `The path ${print(template)} repeats the base URL. ${RELATIVE_PATHS}`
          : undefined,
    }),
  );
}

const RELATIVE_PATHS = "A pattern's path is relative to the service's base URL: leave the base out.";

function includesBase(route: Route, url: string): boolean {
  return route(new URL(url).pathname) !== undefined;
}

export function methodPart(expected: unknown): Condition {
  return textPart('method', expected, (request) => request.method, isMethod);
}

function isMethod(name: string): Condition {
  const method = name.toUpperCase();
  const advice = !COMMON_METHODS.includes(method) && didYouMean(method, COMMON_METHODS);
  if (advice) throw new UsageError(`${print(name)} is not an HTTP method.${advice}`);
  return asCondition(method);
}

/** The names in an expectation for the operation, also those inside `anyOf` and `not`. */
export function operationNamesIn(expected: unknown): string[] {
  const names: string[] = [];
  readThroughout(expected, (operand) => {
    if (typeof operand === 'string') names.push(operand);
    return asCondition(operand);
  });
  return names;
}

export function operationPart(expected: unknown): Condition {
  const exact = textPart('operation', expected, (request) => soapFactsOf(request).operation);
  if (typeof expected !== 'string') return exact;
  return part(
    () => exact.description,
    (request) => {
      if (contentOf(request).facts?.operation === expected) return exact.evaluateNow(request);
      const mistake = (): string | undefined => slipIn(expected, request);
      const explain = (): string =>
        mistake() ?? withLenientSubjects(() => exact.evaluateNow(request).explain());
      return { pass: false, explain, mistake };
    },
  );
}

function slipIn(name: string, request: RecordedRequest): string | undefined {
  const { facts } = contentOf(request);
  if (!facts && request.path === `/${name}`)
    return `${print(name)} names a SOAP operation. For the path, write ${print(request.path)}.`;
  if (facts?.operation?.toLowerCase() !== name.toLowerCase()) return undefined;
  return `The operation is spelt ${print(facts.operation)}, not ${print(name)}.`;
}
