import { UsageError } from '../../../base/errors';
import { isPlainObject, tagOf } from '../../../base/kinds';
import { didYouMean } from '../../../base/nearestName';
import { print } from '../../../base/print';
import { asCondition, isLiteral } from '../../../conditions/asCondition';
import { conditionOf, type Condition } from '../../../conditions/Condition';
import { isAboutText } from '../../../conditions/equality';
import { allOfCheck } from '../../../conditions/logic';
import { isXmlProvider } from '../../../xml/source';
import type { RecordedRequest } from '../record/RecordedRequest';
import { isReply } from '../replies/renderable';
import { dataPart } from './dataPart';
import { fieldParts } from './fieldParts';
import { jsonPart } from './jsonPart';
import { partOver, type Reading } from './part';
import { compileRoute, type Route } from './route';
import { parseShorthand } from './shorthand';
import { operationNamesIn, operationPart, textPart } from './textParts';
import { soapHeaderPart, xmlPart } from './xmlParts';

/** Each value is an expectation. A request matches when all of them hold. */
export interface RequestParts {
  method?: unknown;
  /** Relative to the base URL. A string may hold `:name` and `*`. */
  path?: unknown;
  /** The keys given must match; others may be there too. Likewise `headers` and `form`. */
  query?: unknown;
  headers?: unknown;
  text?: unknown;
  json?: unknown;
  form?: unknown;
  /** A literal is compared as XML. Likewise `payload` and `soapHeader`. */
  xml?: unknown;
  operation?: unknown;
  action?: unknown;
  payload?: unknown;
  /** With a WSDL: `soap.data`, as a subset at every depth. */
  data?: unknown;
  /** Holds when any one header block satisfies it. With an array, each item must hold. */
  soapHeader?: unknown;
}

/** `'POST /orders/:id'`, a SOAP operation name, a condition or callback over the request, or its parts. */
export type RequestPattern =
  | string
  | RequestParts
  | { asymmetricMatch(value: unknown): boolean }
  | ((request: RecordedRequest) => unknown);

export interface Pattern {
  /** The cheapest first, so that a body is parsed only for a request that got that far. */
  readonly parts: readonly Condition[];
  readonly route?: Route;
  /** The operation, where it is given as a name. */
  readonly operation?: string;
  /** Every name that it gives for the operation. */
  readonly operationNames?: readonly string[];
  /** The path, where it is given as a template. */
  readonly path?: string;
  /** Short, for lists and reports. */
  readonly label: () => string;
}

const PARTS: Record<keyof RequestParts, (expected: unknown) => Condition | Condition[]> = {
  method: (expected) => textPart('method', expected),
  path: (expected) => textPart('path', expected),
  operation: operationPart,
  action: (expected) => textPart('action', expected),
  query: (expected) => fieldParts('query', expected),
  headers: (expected) => fieldParts('headers', expected),
  text: (expected) => textPart('text', expected),
  json: jsonPart,
  form: (expected) => fieldParts('form', expected),
  xml: (expected) => xmlPart('xml', expected),
  payload: (expected) => xmlPart('payload', expected),
  data: dataPart,
  soapHeader: (expected) =>
    (Array.isArray(expected) && expected.length > 0 ? expected : [expected]).map(soapHeaderPart),
};

export function compilePattern(given: unknown): Pattern {
  if (typeof given === 'string') return { ...fromParts(parseShorthand(given)), label: () => given };
  if (isAboutText(given)) {
    const kind = tagOf(given) === 'RegExp' ? 'RegExp' : 'string matcher';
    throw new UsageError(
      `A ${kind} alone is not a pattern. Say what it is for, as in { path: ${print(given)} }.`,
    );
  }
  if (!isLiteral(given)) {
    const operationNames: string[] = [];
    const whole = partOver(
      'the request',
      given,
      (request) => request,
      (operand) => readWhole(operand, operationNames),
    );
    return { parts: [whole], operationNames, label: () => whole.description };
  }
  if (isPlainObject(given) && !isReply(given)) return fromParts(given);
  throw new UsageError(
    `A pattern must be a string such as 'POST /orders', a SOAP operation name, an object, a condition or a callback, ` +
      `but it is ${isReply(given) ? 'a reply' : print(given, 120)}. To compare XML, use { payload } or { xml }; {} matches every request.`,
  );
}

/** Inside `anyOf` and `not`, a route, an operation or an object is a pattern, as it is alone. */
function readWhole(operand: unknown, names: string[]): Reading {
  const isOwnPattern = isLiteral(operand) ? !isXmlProvider(operand) : isAboutText(operand);
  if (!isOwnPattern) return { condition: asCondition(operand) };
  const { parts, label, operationNames = [] } = compilePattern(operand);
  names.push(...operationNames);
  return { condition: conditionOf({ ...allOfCheck(parts), describe: () => `matches ${label()}` }) };
}

const WHERE_THE_BODY_GOES = 'The fields of a body go under "data" with a WSDL, or under "json" or "form".';

function fromParts(given: RequestParts): Pattern {
  const keys = Object.keys(PARTS) as (keyof RequestParts)[];
  for (const [key, value] of Object.entries(given)) {
    if (!Object.hasOwn(PARTS, key)) {
      const advice = didYouMean(key, keys) || ` ${WHERE_THE_BODY_GOES}`;
      throw new UsageError(`Unknown pattern key ${print(key)}.${advice} The keys are ${keys.join(', ')}.`);
    }
    if (value === undefined) {
      throw new UsageError(`The pattern's "${key}" is undefined. Leave the key out to accept any ${key}.`);
    }
  }
  const parts = keys.filter((key) => key in given).flatMap((key) => PARTS[key](given[key]));
  const [operation, path] = [given.operation, given.path].map((value) =>
    typeof value === 'string' ? value : undefined,
  );
  return {
    parts,
    operation,
    operationNames: operationNamesIn(given.operation),
    path,
    route: path === undefined ? undefined : compileRoute(path),
    label: () => parts.map(({ description }) => description).join(' and ') || 'any request',
  };
}
