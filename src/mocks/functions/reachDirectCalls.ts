// Puts a fake in force in the application's own calls to fontoxpath, or says why that cannot be done.
import { UsageError } from '../../base/errors';
import { fileState } from '../../base/fileState';
import { loadNow } from '../../base/loadOnce';
import { configurationOf } from '../../lifecycle/config';
import { runner } from '../../lifecycle/runner';
import { onScopeEnd, type Scope } from '../../lifecycle/scope';
import type { Engine } from '../../xpath/engine';
import type { Definition } from '../../xpath/functions/definition';
import { splitName } from '../../xml/qname';
import { FUNCTION_PREFIXES, ownValue, shortName } from '../../xpath/names';
import { isInRegisteredModule, isRegistered, MADE_UP_NAMESPACE } from './registry';
import { forwardersOf } from './Forwarders';

/** fontoxpath's functions have one arity each, so a variadic fake is registered up to this many more. */
const EXTRA_ARITIES = 12;

const OPT_OUT = "If only jest-wiretap's evaluations need the fake, pass { directCalls: false }.";

/** The copy that the application gets now. `jest.resetModules()` makes a new one, with an empty registry. */
const currentEngine = (): Engine => loadNow(() => require('fontoxpath') as Engine);

/** For each scope, the newest fake of each name. */
const watched = fileState('watchedFakes', () => new WeakMap<Scope, Map<string, () => void>>());

export function reachDirectCalls(fake: Definition, scope: Scope): void {
  const engine = currentEngine();
  const forwarders = forwardersOf(engine);
  const { namespace } = splitName(fake.name);
  // Only a query can declare these, and fontoxpath would refuse to if the name were registered.
  if (namespace === FUNCTION_PREFIXES.get('local')) return;
  const open = aritiesOf(fake).filter((arity) => !forwarders.has(fake.name, arity));
  const isTaken = open.some((arity) => isRegistered(engine, fake.name, arity));
  const isStandard = [...FUNCTION_PREFIXES.values()].includes(namespace);
  // Nothing can replace a built-in function of fontoxpath.
  if (isTaken && isStandard) return;
  if (isTaken) throw registeredFirst(fake);
  if (!isStandard) refusePrefixedRegistration(engine, fake);
  for (const arity of open) forwarders.add(fake, arity);
  if (!isStandard) watch(scope, fake, engine);
}

function aritiesOf({ minArgs, maxArgs, params }: Definition): number[] {
  const most = Math.min(maxArgs, (params?.length ?? minArgs) + EXTRA_ARITIES);
  return Array.from({ length: Math.max(1, most - minArgs + 1) }, (_, extra) => minArgs + extra);
}

function registeredFirst({ name }: Definition): UsageError {
  const make = `const fake = fakeFunction('${name}');`;
  // Vitest loads a package once, whatever is reset.
  const steps =
    runner().helper === 'vi'
      ? [make, "const app = await import('./app');"]
      : ['jest.resetModules();', make, "const app = require('./app');"];
  return new UsageError(
    `fakeFunction: the application has already registered ${name} with fontoxpath, which keeps the first ` +
      'function of a name. Its direct calls would ignore the fake.\n' +
      'Call fakeFunction before the application registers its functions. If it does so as it is loaded:\n\n' +
      `  ${steps.join('\n  ')}\n\n${OPT_OUT}`,
  );
}

/** A namesake that was registered by prefix may be the function meant, unless the prefix is known as another's. */
function refusePrefixedRegistration(engine: Engine, fake: Definition): void {
  const { namespace, localName } = splitName(fake.name);
  if (namespace.startsWith(MADE_UP_NAMESPACE)) return;
  const configured = configurationOf().namespaces;
  for (const prefix of forwardersOf(engine).prefixesOf(localName)) {
    const known = ownValue(configured, prefix);
    const madeUp = `Q{${MADE_UP_NAMESPACE}${prefix}}${localName}`;
    if (
      (known ?? namespace) !== namespace ||
      !aritiesOf(fake).some((arity) => isRegistered(engine, madeUp, arity))
    )
      continue;
    const unrelated = known
      ? ''
      : `If it is another function, say so: configure({ namespaces: { ${prefix}: '…' } }). `;
    throw new UsageError(
      `fakeFunction: the application registered '${prefix}:${localName}' with fontoxpath by its prefix, which ` +
        `names ${madeUp} and not ${fake.name}. Its direct calls ignore the fake.\n` +
        `Register it as { namespaceURI: '${namespace}', localName: '${localName}' }, after the fake is made. ${unrelated}${OPT_OUT}`,
    );
  }
}

/** Some ways past a fake show only later, so a fake that was never called is looked into when its test ends. */
function watch(scope: Scope, fake: Definition, engine: Engine): void {
  if (!watched().has(scope)) {
    const checks = new Map<string, () => void>();
    watched().set(scope, checks);
    onScopeEnd(scope, () => {
      watched().delete(scope);
      for (const check of checks.values()) check();
    });
  }
  watched()
    .get(scope)!
    .set(fake.name, () => refuseBypass(fake, engine));
}

function refuseBypass(fake: Definition, engine: Engine): void {
  if (forwardersOf(engine).reached.has(fake)) return;
  const now = currentEngine();
  const ignored = `The application's direct calls to fontoxpath ignore the fake of ${shortName(fake.name)}`;
  const isElsewhere = (arity: number): boolean =>
    !forwardersOf(now).has(fake.name, arity) && isRegistered(now, fake.name, arity);
  if (now !== engine && aritiesOf(fake).some(isElsewhere)) {
    throw new UsageError(
      `${ignored}, because jest.resetModules() came after fakeFunction and made a new copy of fontoxpath. ` +
        `Reset the modules first. ${OPT_OUT}`,
    );
  }
  refusePrefixedRegistration(now, fake);
  if (isInRegisteredModule(now, fake.name, aritiesOf(fake))) {
    throw new UsageError(
      `${ignored}, because a module given to registerXQueryModule declares it. Fake what that function calls, ` +
        `or run the query with evaluateXQuery and a FunctionLibrary that has the module. ${OPT_OUT}`,
    );
  }
}
