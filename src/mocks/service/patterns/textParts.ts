import { UsageError } from '../../../base/errors';
import { didYouMean } from '../../../base/nearestName';
import { print } from '../../../base/print';
import { asCondition, isLiteral } from '../../../conditions/asCondition';
import { withLenientSubjects, type Condition } from '../../../conditions/Condition';
import { contentOf } from '../record/RecordedMessage';
import type { RecordedRequest } from '../record/RecordedRequest';
import { soapFactsOf } from '../record/soapFacts';
import { part, partOver } from './part';
import { compileRoute, type Route } from './route';
import { COMMON_METHODS } from './shorthand';

/** A literal that is not text could never match, and would make every negation pass. */
export function textPart(
  key: string,
  expected: unknown,
  read: (request: RecordedRequest) => unknown,
): Condition {
  if (isLiteral(expected) && typeof expected !== 'string') {
    const advice = Array.isArray(expected) ? ' For alternatives, use anyOf(…).' : '';
    throw new UsageError(
      `The pattern's "${key}" must be a string, a RegExp, a condition or a callback, but it is ${print(expected)}.${advice}`,
    );
  }
  return partOver(key, asCondition(expected), read);
}

export function pathPart(template: unknown): Condition {
  if (typeof template !== 'string') return textPart('path', template, (request) => request.path);
  const route = compileRoute(template);
  return part(
    () => `path is ${print(template)}`,
    ({ path, url }) => ({
      pass: route(path) !== undefined,
      explain: () => `received ${print(path)}${includesBase(route, url) ? `\n${RELATIVE_PATHS}` : ''}`,
      doubt: () =>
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
  const method = typeof expected === 'string' ? expected.toUpperCase() : expected;
  const advice =
    typeof method === 'string' && !COMMON_METHODS.includes(method) && didYouMean(method, COMMON_METHODS);
  if (advice) throw new UsageError(`${print(expected)} is not an HTTP method.${advice}`);
  return textPart('method', method, (request) => request.method);
}

export function operationPart(expected: unknown): Condition {
  const exact = textPart('operation', expected, (request) => soapFactsOf(request).operation);
  if (typeof expected !== 'string') return exact;
  return part(
    () => exact.description,
    (request) => {
      if (contentOf(request).facts?.operation === expected) return exact.evaluateNow(request);
      const doubt = (): string | undefined => slipIn(expected, request);
      const explain = (): string =>
        doubt() ?? withLenientSubjects(() => exact.evaluateNow(request).explain());
      return { pass: false, explain, doubt };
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
