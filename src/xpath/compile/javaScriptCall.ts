// A call from a program to a function that is written in JavaScript.
import type { Environment } from '../Environment';
import { XPathError } from '../errors';
import { itemArgument, valueArgument } from '../functions/arguments';
import { paramAt, type Definition, type Focus } from '../functions/definition';
import { invoke, type Callable } from '../functions/invoke';
import type { Embed, Operation } from '../items/Evaluation';
import { itemOf, type Item } from '../items/Item';
import { itemsIn } from '../items/sequences';
import type { Ast } from '../syntax/ast';
import { contextItem, fn } from '../syntax/build';
import { yieldOfType } from '../syntax/yields';
import { ANY_SEQUENCE, UNDECLARED } from '../values/sequenceType';
import { fromTagged, isArray } from '../values/tagged';
import { itemToTagged, taggedToItem } from '../values/taggedItems';

export interface JavaScriptFunction extends Callable {
  readonly find: (environment: Environment) => Definition;
}

/** What a call passes after its arguments. */
export function focusFor({ signature }: JavaScriptFunction): Ast[] {
  if (!signature.usesFocus) return [];
  return signature.takesItems ? [contextItem] : [contextItem, fn('position'), fn('last')];
}

export function javaScriptCall(
  target: JavaScriptFunction,
  args: readonly Ast[],
  focus: Ast[],
  embed: Embed,
): Ast {
  const { signature, origin, find } = target;
  const { returns = ANY_SEQUENCE } = signature;
  const parameters = args.map((_, index) => ({
    functionName: signature.name,
    index,
    type: paramAt(signature, index) ?? UNDECLARED,
  }));
  const toArgument = signature.takesItems ? itemArgument : valueArgument;

  const operation: Operation = (passed, evaluation) => {
    const { environment } = evaluation;
    if (environment.onlyExplains) {
      if (returns.item.kind === 'empty') return [];
      if (origin !== 'standard')
        throw new XPathError('FOER0000', 'A function must not be called again.', { isMisuse: true });
    }
    const values = parameters.map((each) => toArgument(itemsIn(passed[each.index]!), each, evaluation));
    const context = passed.slice(values.length).map((sequence) => sequence.first()!);
    const { call } = find(environment);
    if (signature.takesItems) return toItems(call.apply(evaluation as never, [...values, ...context]));
    const [item, position, size] = context.map((each) => fromTagged(itemToTagged(each, evaluation)));
    return invoke(
      target,
      call,
      signature.usesFocus ? ({ item, position, size } as Focus) : undefined,
      values,
    ).map(taggedToItem);
  };
  return embed(operation, [...args, ...focus], yieldOfType(returns));
}

/** A standard function gives items, strings or booleans: one, an array of them, or nothing. */
function toItems(result: unknown): Item[] {
  if (result === null || result === undefined) return [];
  const toItem = (each: unknown): Item =>
    typeof each === 'object' ? (each as Item) : itemOf(typeof each, each);
  return isArray(result) ? result.map(toItem) : [toItem(result)];
}
