import type { Options } from 'fontoxpath';
import { slimdom, type Document } from '../xml/dom';
import { invalidText, runSite } from './callSite';
import type { Compiled } from './compile/compile';
import type { Host } from './compile/trampolines';
import { DocumentOrder } from './DocumentOrder';
import { dialectOf, fontoxpath } from './engine';
import { translateError } from './engineErrors';
import type { Environment } from './Environment';
import { XPathError } from './errors';
import type { Definition } from './functions/definition';
import { domFacade } from './nodes';
import type { Wire } from './values/wire';

/** One run of a compiled program. */
class Run implements Host {
  /** fontoxpath keeps only the message of what a function throws. */
  failure: unknown;
  private readonly definitions: Definition[] = [];
  private documentOrder: DocumentOrder | undefined;

  constructor(
    private readonly compiled: Compiled,
    readonly environment: Environment,
  ) {}

  callSite(index: number, args: unknown[]): unknown {
    const site = this.compiled.sites[index]!;
    try {
      if (this.environment.isRehearsal) {
        if (site.signature.returns?.item.kind === 'empty') return [];
        if (site.origin !== 'standard')
          throw new XPathError('FOER0000', 'A function must not be called again.');
      }
      return runSite(site, (this.definitions[index] ??= site.find(this.environment)), args);
    } catch (error) {
      throw (this.failure = error);
    }
  }

  refuseText(index: number, argument: number, text: string): never {
    const { signature, params } = this.compiled.sites[index]!;
    throw (this.failure = invalidText(signature, argument, params[argument]!, text));
  }

  order(nodes: unknown[]): number[] {
    try {
      return (this.documentOrder ??= new DocumentOrder()).indexesOf(nodes);
    } catch (error) {
      throw (this.failure = error);
    }
  }
}

let running: Run | undefined;
let factory: Document | undefined;

/** The owner of the nodes that queries construct. */
export function nodesFactory(): Document {
  return (factory ??= new (slimdom().Document)());
}

/** For names that are computed at run time. fontoxpath keeps the first resolver that it is given with a program. */
function resolvePrefix(prefix: string): string | null {
  return (prefix && running?.environment.prefixes.find(prefix, 'node')) || null;
}

export function run(
  compiled: Compiled,
  environment: Environment,
  variables: Record<string, unknown>,
): Wire[] {
  const { evaluateXPath } = fontoxpath();
  const outer = running;
  const current = (running = new Run(compiled, environment));
  const options: Options = {
    language: dialectOf('XQuery'),
    currentContext: current,
    namespaceResolver: resolvePrefix,
    nodesFactory: nodesFactory() as never,
    // fontoxpath's cache never forgets, so a program enters it only when it runs a second time.
    disableCache: compiled.runs++ === 0 || compiled.remembersValues,
  };
  try {
    const { node } = environment;
    const type = evaluateXPath.ALL_RESULTS_TYPE;
    return evaluateXPath(compiled.xqueryx as never, node, domFacade, variables, type, options) as Wire[];
  } catch (error) {
    throw current.failure ?? translateError(error, compiled, environment);
  } finally {
    running = outer;
  }
}
