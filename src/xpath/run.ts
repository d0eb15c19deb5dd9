import type { Options } from 'fontoxpath';
import { loadOnce } from '../base/loadOnce';
import { slimdom, type Document, type Node } from '../xml/dom';
import { adaptNodes } from '../xml/nodesInTests';
import type { Compiled } from './compile/compile';
import { CONTEXT, DISPATCHER } from './compile/Linker';
import { DocumentOrder } from './DocumentOrder';
import { dialectOf, fontoxpath } from './engine';
import { translateError } from './engineErrors';
import type { Environment } from './Environment';
import { XPathError } from './errors';
import type { ArrayItem } from './items/collections';
import type { Evaluation } from './items/Evaluation';
import { primitiveOf, typeOf, type Item } from './items/Item';
import { atomize, nodeOf } from './items/nodes';
import { adopt, asVariable, NO_STATE, sequenceOf, type EngineFunction } from './items/sequences';
import { domFacade } from './nodes';
import { bindValue } from './values/bind';
import type { Tagged } from './values/tagged';

class Run implements Evaluation {
  engineState = NO_STATE;
  private computed: Evaluation['globals'] | undefined;
  private documentOrder: DocumentOrder | undefined;

  constructor(
    readonly compiled: Compiled,
    readonly environment: Environment,
  ) {}

  get globals(): Evaluation['globals'] {
    return (this.computed ??= new Map());
  }

  atomize(items: Item[]): Item[] {
    return atomize(items, this.engineState);
  }

  nodeOf(item: Item): Node {
    return nodeOf(item, this.engineState);
  }

  inDocumentOrder(items: Item[]): Item[] {
    if (items.some((item) => primitiveOf(item) !== 'node')) {
      throw new XPathError('XPTY0018', 'A path or a union gave other values among its nodes.');
    }
    if (items.length < 2) return items;
    const order = (this.documentOrder ??= new DocumentOrder());
    return order.indexesOf(items.map((item) => this.nodeOf(item))).map((index) => items[index]!);
  }
}

let running: Run | undefined;
let factory: Document | undefined;

/** The owner of the nodes that queries construct. */
export function nodesFactory(): Document {
  adaptNodes(slimdom());
  return (factory ??= new (slimdom().Document)());
}

/** For names that are computed at run time. fontoxpath keeps the first resolver that it is given with a program. */
function resolvePrefix(prefix: string): string | null {
  return (prefix && running?.environment.prefixes.find(prefix, 'node')) || null;
}

/** Takes an array: the number of an operation, then its arguments. */
const dispatch: EngineFunction = (context, parameters, staticContext, argument) => {
  const [number, ...args] = (argument!.first() as ArrayItem).members.map((member) => member());
  const run = running!;
  run.engineState = [context, parameters, staticContext];
  return sequenceOf(run.compiled.operations[number!.first()!.value as number]!(args, run));
};

/** A map is the one function of any item that JavaScript can make, so one is given another body. */
const dispatcher = loadOnce(() => {
  const map = adopt({});
  if (typeOf(map) !== 'map')
    throw new Error('jest-wiretap does not know this version of fontoxpath. Install 3.34.');
  return asVariable([Object.assign(map, { value: dispatch })]);
});

export function run(compiled: Compiled, environment: Environment): Tagged[] {
  const { evaluateXPath } = fontoxpath();
  const { node } = environment;
  const variables: Record<string, unknown> = {};
  for (const binding of compiled.bindings)
    variables[binding.name] = asVariable(bindValue(binding, environment));
  if (compiled.operations.length > 0) variables[DISPATCHER] = dispatcher();
  if (compiled.hasGlobals) variables[CONTEXT] = node;
  const outer = running;
  running = new Run(compiled, environment);
  const options: Options = {
    language: dialectOf('XQuery'),
    namespaceResolver: resolvePrefix,
    nodesFactory: nodesFactory() as never,
    // fontoxpath's cache never forgets, so a program enters it only when it runs a second time.
    disableCache: compiled.runs++ === 0,
  };
  try {
    const type = evaluateXPath.ALL_RESULTS_TYPE;
    return evaluateXPath(compiled.xqueryx as never, node, domFacade, variables, type, options) as Tagged[];
  } catch (error) {
    throw error instanceof XPathError ? error : translateError(error, compiled.main, environment);
  } finally {
    running = outer;
  }
}
