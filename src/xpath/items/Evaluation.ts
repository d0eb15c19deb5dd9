import type { Node } from '../../xml/dom';
import type { Environment } from '../Environment';
import type { Ast, Yield } from '../syntax/ast';
import type { Item } from './Item';
import type { EngineState, Sequence } from './sequences';

/** One run of a program, as the JavaScript that the program calls sees it. */
export interface Evaluation {
  readonly environment: Environment;
  readonly engineState: EngineState;
  /** The values of the global variables that have been computed so far. */
  readonly globals: Map<string, Item[] | 'computing'>;
  atomize(items: Item[]): Item[];
  nodeOf(item: Item): Node;
  /** The distinct nodes, in document order. */
  inDocumentOrder(items: Item[]): Item[];
}

/** A piece of JavaScript that is part of a program. It is kept with it, so it must not hold on to an environment. */
export type Operation = (args: Sequence[], evaluation: Evaluation) => Item[];

/** Gives the expression that runs an operation on the values of `args`. */
export type Embed = (operation: Operation, args: readonly Ast[], yields?: Yield) => Ast;
