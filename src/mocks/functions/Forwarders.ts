// fontoxpath's registry never forgets a function, so what goes into it is a forwarder: at each call it looks
// for the fake in force, and passes the call on.
import { globalState } from '../../base/fileState';
import { runner } from '../../lifecycle/runner';
import { currentScope } from '../../lifecycle/scope';
import { expandedName, splitName } from '../../xml/qname';
import type { Engine } from '../../xpath/engine';
import { findDefinition, paramAt, type Definition } from '../../xpath/functions/definition';
import { fakesOf, onceFaked } from '../../xpath/functions/fakes';
import { isMany, parseSequenceType, type SequenceType } from '../../xpath/values/sequenceType';
import { callDirectly, toArguments } from './callDirectly';
import { suggestedPrefixes } from './registry';

type Register = Engine['registerCustomXPathFunction'];
type Callback = Parameters<Register>[3];
type Original = (context: Parameters<Callback>[0], args: unknown[]) => unknown;

const registries = globalState('forwarders', () => new WeakMap<Engine, Forwarders>());

export function forwardersOf(engine: Engine): Forwarders {
  return registries().get(engine) ?? registries().set(engine, new Forwarders(engine)).get(engine)!;
}

/** The forwarders in one copy of fontoxpath. */
class Forwarders {
  /** The fakes that a direct call has reached. */
  readonly reached = new WeakSet<Definition>();
  /** By `name#arity`: the function that the application registered afterwards, if it did. */
  private readonly originals = new Map<string, Original | undefined>();
  /** By local name: the prefixes under which the application registered it. */
  private readonly prefixes = new Map<string, Set<string>>();
  private readonly register: Register;

  constructor(private readonly engine: Engine) {
    this.register = engine.registerCustomXPathFunction;
    // fontoxpath would drop a later registration in silence. It is kept for when no fake is in force.
    engine.registerCustomXPathFunction = (...args) => {
      this.register(...args);
      this.keepOriginal(...args);
    };
  }

  has(name: string, arity: number): boolean {
    return this.originals.has(`${name}#${arity}`);
  }

  /** fontoxpath is asked once, before forwarders crowd its answer. Later registrations are seen as they happen. */
  prefixesOf(localName: string): Set<string> {
    if (!this.prefixes.has(localName))
      this.prefixes.set(localName, new Set(suggestedPrefixes(this.engine, localName)));
    return this.prefixes.get(localName)!;
  }

  add(fake: Definition, arity: number): void {
    const { name } = fake;
    const { namespace: namespaceURI, localName } = splitName(name);
    this.originals.set(`${name}#${arity}`, undefined);
    onceFaked().add(`${name}#${arity}`);
    const params = Array.from({ length: arity }, (_, index) => openTypeFor(paramAt(fake, index)));
    this.register({ namespaceURI, localName }, params, 'item()*', this.forwarderFor(name));
  }

  private forwarderFor(name: string): Callback {
    return (context, ...args: unknown[]) => {
      const fake = fakesOf(currentScope())
        .map((definitions) => findDefinition(definitions, name, args.length))
        .find((each) => each?.directCalls);
      if (fake) this.reached.add(fake);
      if (fake) return callDirectly(this.engine, fake, args);
      const original = this.originals.get(`${name}#${args.length}`);
      if (original) return original(context, args);
      throw new Error(
        `XPST0017: Function ${name} with arity of ${args.length} not registered: no fake of it is in force. ` +
          'If the application did register it, an earlier fake had taken the name. ' +
          (runner().helper === 'vi'
            ? 'Give that test a file of its own.'
            : 'Call jest.resetModules() first.'),
      );
    };
  }

  private keepOriginal(...[qName, types, returns, callback]: Parameters<Register>): void {
    if (typeof qName === 'string') {
      const [prefix, localName] = qName.split(':') as [string, string];
      this.prefixes.get(localName)?.add(prefix);
      return;
    }
    const name = expandedName(qName.namespaceURI, qName.localName);
    const key = `${name}#${types.length}`;
    if (!this.originals.has(key) || this.originals.get(key)) return;
    onceFaked().delete(key);
    this.originals.set(key, (context, args) => {
      const params = types.map((type) => parseSequenceType(name, type));
      const value: unknown = callback(context, ...toArguments({ name, params }, args));
      return this.engine.createTypedValueFactory(returns)(value as object, context.domFacade);
    });
  }
}

/**
 * Later fakes of the name share the forwarder, so it converts as little as it can. fontoxpath lets an attribute
 * through only as a single item, or when it has made a value of it.
 */
function openTypeFor(type: SequenceType | undefined): string {
  if (!type || !isMany(type)) return 'item()?';
  return type.item.kind === 'atomic' || type.item.kind === 'anyAtomic' ? 'xs:anyAtomicType*' : 'item()*';
}
