import { isUsageError, UsageError } from '../../../base/errors';
import { isPlainObject } from '../../../base/kinds';
import { didYouMean } from '../../../base/nearestName';
import { print } from '../../../base/print';
import { hasConditionBrand } from '../../../conditions/check';
import { toCheck } from '../../../conditions/toCheck';
import { namesOf } from '../../../wsdl/findOperation';
import type { Wsdl } from '../../../wsdl/loadWsdl';
import { localNameOf } from '../../../xml/qname';
import type { Operation } from '../../../wsdl/operations';
import type { Pattern } from '../patterns/pattern';
import { tryWriting } from '../replies/objectReply';
import { objects } from './objects';

// What can be held against the WSDL when a pattern or a stub is given, at the user's line.

/** `given` is what the pattern was compiled from. */
export function checkPattern(wsdl: Wsdl | undefined, pattern: Pattern, given: unknown): void {
  if (wsdl) for (const name of pattern.operationNames ?? []) checkOperationName(wsdl, name);
  checkData(wsdl, given);
}

/** Also in the patterns inside `anyOf` and `not`. */
function checkData(wsdl: Wsdl | undefined, given: unknown): void {
  if (hasConditionBrand(given)) {
    given.reread?.((operand) => {
      if (!hasConditionBrand(operand)) checkData(wsdl, operand);
      return toCheck(operand);
    });
  }
  if (!isPlainObject(given) || !('data' in given)) return;
  if (!wsdl) {
    throw new UsageError(
      `The pattern's "data" is read by the schema in a WSDL, but this service has none. ` +
        "Open it with { wsdl: 'path/to/the.wsdl' }, or match the { payload }.",
    );
  }
  objects().checkDataPattern(wsdl, operationsFor(wsdl, given.operation, given), given.data);
}

/** Writes the objects in an answer, if the pattern leaves one operation. */
export function checkReplies(
  wsdl: Wsdl | undefined,
  pattern: Pattern,
  given: unknown,
  answer: unknown,
): void {
  const operations = wsdl ? operationsFor(wsdl, pattern.operation, given) : [];
  const bindings = namesOf(operations).length === 1 ? operations : [undefined];
  for (const reply of [answer].flat(Infinity)) {
    // Overloads differ in their outputs, and it is enough that one fits.
    const errors: unknown[] = [];
    const fits = (operation: Operation | undefined): boolean => {
      try {
        tryWriting(reply, wsdl, operation);
        return true;
      } catch (error) {
        if (!isUsageError(error)) throw error;
        errors.push(error);
        return false;
      }
    };
    if (!bindings.some(fits)) throw errors[0];
  }
}

/** Those whose requests the pattern can match, as far as its operation or its action tells. */
function operationsFor({ operations }: Wsdl, operation: unknown, given: unknown): readonly Operation[] {
  if (typeof operation === 'string') return operations.filter(({ name }) => name === operation);
  const action = isPlainObject(given) ? given.action : undefined;
  const withAction =
    typeof action === 'string' ? operations.filter(({ actions }) => actions.includes(action)) : [];
  return withAction.length > 0 ? withAction : operations;
}

function checkOperationName({ name: file, operations }: Wsdl, name: string): void {
  if (operations.some((operation) => operation.name === name)) return;
  const names = namesOf(operations);
  const byPayload = operations.find(({ input }) => localNameOf(input.elements[0] ?? '') === name);
  const advice = byPayload
    ? ` That is the payload element of the operation ${print(byPayload.name)}; use the operation's name.`
    : // node-soap and .NET add this suffix to the methods of their clients.
      didYouMean(name.replace(/Async$/, ''), names);
  throw new UsageError(
    `${file} has no operation ${print(name)}.${advice} Its operations are ${print(names, 600)}.`,
  );
}
