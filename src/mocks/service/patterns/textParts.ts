import { UsageError } from '../../../base/errors';
import { didYouMean } from '../../../base/nearestName';
import { print } from '../../../base/print';
import { asCondition, isLiteral } from '../../../conditions/asCondition';
import { Condition } from '../../../conditions/Condition';
import { textDistance } from '../../../conditions/distance';
import { isAboutText } from '../../../conditions/equality';
import { withSlip, type Slip } from '../../../conditions/slips';
import { contentOf } from '../record/RecordedMessage';
import type { RecordedRequest } from '../record/RecordedRequest';
import { soapFactsOf } from '../record/soapFacts';
import { failureOf, part, partOver, readThroughout, wouldHold, type Sent } from './part';
import { compileRoute } from './route';
import { COMMON_METHODS } from './shorthand';

interface TextKey {
  readonly textOf: (request: RecordedRequest) => string | undefined;
  /** What a string means for this key. */
  readonly readText?: (text: string) => Condition;
  /** For a string, a RegExp or a string matcher. `holdsFor` tries it on another text. */
  readonly slip?: (
    holdsFor: (text: string) => boolean,
    sent: Sent<string | undefined>,
    operand: unknown,
  ) => string | false;
}

const RELATIVE_PATHS = "A pattern's path is relative to the service's base URL: leave the base out.";

const KEYS = {
  text: { textOf: (request) => request.text },
  method: {
    textOf: (request) => request.method,
    readText: isMethod,
    slip: (holdsFor, { request }) =>
      holdsFor(request.method.toLowerCase()) && 'A recorded method is in upper case.',
  },
  path: {
    textOf: (request) => request.path,
    readText: fitsTemplate,
    slip(holdsFor, { request: { path, url } }, operand) {
      const { origin, pathname } = new URL(url);
      const base = pathname.slice(0, pathname.endsWith(path) ? -path.length : undefined);
      // A RegExp that the base alone satisfies says nothing about the path.
      const repeats = (start: string): boolean => holdsFor(start + pathname) && !holdsFor(start + base);
      const isRepeated = typeof operand === 'string' ? holdsFor(pathname) : repeats('') || repeats(origin);
      return isRepeated && `The path ${print(operand)} repeats the base URL. ${RELATIVE_PATHS}`;
    },
  },
  operation: {
    textOf: (request) => soapFactsOf(request).operation,
    readText: isOperation,
    slip: (_, { value }, operand) =>
      typeof operand === 'string' &&
      value?.toLowerCase() === operand.toLowerCase() &&
      `The operation is spelt ${print(value)}, not ${print(operand)}.`,
  },
  action: {
    textOf: (request) => soapFactsOf(request).action,
    slip(holdsFor, { value = '', request }, operand) {
      if (holdsFor(`"${value}"`))
        return 'An action is compared without the quotes of its header. Leave them out.';
      return (
        operand === soapFactsOf(request).operation &&
        `${print(operand)} is the operation. Give it under the key "operation".`
      );
    },
  },
} satisfies Record<string, TextKey>;

export function textPart(key: keyof typeof KEYS, expected: unknown): Condition {
  const { textOf, readText = asCondition, slip }: TextKey = KEYS[key];
  return partOver(key, expected, textOf, (operand) => {
    if (isLiteral(operand) && typeof operand !== 'string' && operand !== undefined) {
      // A literal that is not text could never match, and would make every negation pass.
      const advice = Array.isArray(operand) ? ' For alternatives, use anyOf(…).' : '';
      throw new UsageError(
        `The pattern's "${key}" must be a string, a RegExp, a condition or a callback, but it is ${print(operand)}.${advice}`,
      );
    }
    const condition = typeof operand === 'string' ? readText(operand) : asCondition(operand);
    if (!slip || (typeof operand !== 'string' && !isAboutText(operand))) return { condition };
    return {
      condition,
      slip(sent) {
        const advice = slip((text) => wouldHold(condition, () => text), sent, operand);
        return advice ? { advice } : undefined;
      },
    };
  });
}

function fitsTemplate(template: string): Condition {
  const route = compileRoute(template);
  return new Condition(
    () => `is ${print(template)}`,
    (path) => ({
      pass: route(path as string) !== undefined,
      explain: () => `received ${print(path)}`,
      distance: () => textDistance(path as string, template),
    }),
  );
}

function isMethod(name: string): Condition {
  const method = name.toUpperCase();
  const advice = /[\s/]/.test(name)
    ? ' A path goes under the key "path", and alternatives in anyOf(…).'
    : !COMMON_METHODS.includes(method) && didYouMean(method, COMMON_METHODS);
  if (advice) throw new UsageError(`${print(name)} is not an HTTP method.${advice}`);
  return asCondition(method);
}

function isOperation(name: string): Condition {
  if (!/[:/{<]/.test(name)) return asCondition(name);
  throw new UsageError(
    `${print(name, 120)} is not the name of a SOAP operation, which has no prefix and no namespace. ` +
      'An action goes in { action }, and XML in { payload }.',
  );
}

/** The names in an expectation for the operation, also those inside `anyOf` and `not`. */
export function operationNamesIn(expected: unknown): string[] {
  const names: string[] = [];
  readThroughout(expected, (operand) => {
    if (typeof operand === 'string') names.push(operand);
    return { condition: asCondition(operand) };
  });
  return names;
}

export function operationPart(expected: unknown): Condition {
  const exact = textPart('operation', expected);
  if (typeof expected !== 'string') return exact;
  const pathSlip = (request: RecordedRequest): Slip | undefined =>
    request.path === `/${expected}`
      ? { advice: `${print(expected)} names a SOAP operation. For the path, write ${print(request.path)}.` }
      : undefined;
  return part(
    () => exact.description,
    (request) => {
      const { facts } = contentOf(request);
      if (facts?.operation === expected) return exact.evaluateNow(request);
      return facts ? failureOf(exact, request) : withSlip(failureOf(exact, request), () => pathSlip(request));
    },
  );
}
