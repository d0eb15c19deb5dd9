// fontoxpath's lazy sequences, and its functions, which take and give them.
import { loadOnce } from '../../base/loadOnce';
import { fontoxpath } from '../engine';
import { XPathError } from '../errors';
import { FN } from '../namespaces';
import { ast, toXQueryX } from '../syntax/ast';
import { functionName, integerLiteral } from '../syntax/build';
import type { Item } from './Item';

/** It can be read once. */
export interface Sequence {
  readonly value: { next(hint: 0): { done: boolean; value: Item } };
  first(): Item | null;
  map(change: () => Item[]): Sequence;
}

/** What fontoxpath passes to a function before its arguments. Only it knows what they hold. */
export type EngineState = readonly [unknown, unknown, unknown];

export type EngineFunction = (...args: [...EngineState, ...Sequence[]]) => Sequence;

/** For the functions that read nothing but their arguments. */
export const NO_STATE: EngineState = [null, null, null];

/** A range such as `1 to 9999999999` costs nothing until its items are held at once. */
const MAX_ITEMS = 20_000_000;

const functions = new Map<string, EngineFunction>();

function engineFunction(namespace: string, localName: string, arity: number): EngineFunction {
  const key = `${namespace} ${localName} ${arity}`;
  if (!functions.has(key)) {
    const reference = ast('namedFunctionRef', [functionName(namespace, localName), integerLiteral(arity)]);
    const program = toXQueryX(ast('module', [ast('mainModule', [ast('queryBody', [reference])])]));
    const { evaluateXPath } = fontoxpath();
    const type = evaluateXPath.ALL_RESULTS_TYPE;
    const [found] = evaluateXPath(program as never, null, null, null, type, { disableCache: true });
    functions.set(key, found as unknown as EngineFunction);
  }
  return functions.get(key)!;
}

/** Calls fontoxpath's own function of a name. The arguments must have its types already. */
export function callEngine(namespace: string, localName: string, args: Item[][], state = NO_STATE): Item[] {
  return itemsIn(engineFunction(namespace, localName, args.length)(...state, ...args.map(sequenceOf)));
}

const singleton = loadOnce(() => engineFunction(FN, 'true', 0)(...NO_STATE));

/** fontoxpath may reorder the array. */
export function sequenceOf(items: Item[]): Sequence {
  return singleton().map(() => items);
}

export function itemsIn({ value: iterator }: Sequence): Item[] {
  const items: Item[] = [];
  for (let next = iterator.next(0); !next.done; next = iterator.next(0)) {
    if (items.push(next.value) > MAX_ITEMS) {
      throw new XPathError('XPDY0130', `A sequence has more than ${MAX_ITEMS} items.`);
    }
  }
  return items;
}

/** fontoxpath's own item for a JavaScript value. */
export function adopt(value: object): Item {
  return contentOf(fontoxpath().createTypedValueFactory('item()')(value, null as never))[0]!;
}

/** The items as the value of an external variable. */
export function asVariable(items: Item[]): unknown {
  const typed = fontoxpath().createTypedValueFactory('item()*')([], null as never);
  const content = contentOf(typed);
  for (const item of items) content.push(item);
  return typed;
}

function contentOf(typedValue: unknown): Item[] {
  return Object.values(typedValue as object).find(Array.isArray) as Item[];
}
