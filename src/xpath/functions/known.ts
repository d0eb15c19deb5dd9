import { nearestName } from '../../base/nearestName';
import { listSome, plural } from '../../base/text';
import type { Environment } from '../Environment';
import { XPathError } from '../errors';
import { splitName } from '../../xml/qname';
import { shortName } from '../names';
import { FN, INTERNAL } from '../namespaces';
import type { Module } from '../syntax/qualify';
import { describeSignature, type Signature } from './definition';
import { onceFaked } from './fakes';
import { declaredSignature, isExternal } from './modules';
import { functionInXQuery, keysInXQuery } from '../standard/inXQuery';
import { standardSignatures } from '../standard/definitions';

/** The functions that an evaluation has beyond fontoxpath's own. */
export function knownSignatures({ fakes, options: { functions } }: Environment, main: Module): Signature[] {
  const defined = [...fakes, functions?.definitions ?? new Map<never, never>()];
  const own = [...main.functions.values()].filter((declaration) => !isExternal(declaration));
  const inXQuery = keysInXQuery().map((key) => ({
    ...declaredSignature(functionInXQuery(key)!.ast),
    name: key.replace(/#\d+$/, ''),
  }));
  return [
    ...defined.flatMap((definitions) => [...definitions.values()].flat()),
    ...[...own, ...(functions?.publicFunctions() ?? [])].map(declaredSignature),
    ...standardSignatures(),
    ...inXQuery,
  ].filter(({ name }) => splitName(name).namespace !== INTERNAL);
}

/** `suggestions` is fontoxpath's message, in which it quotes its own functions of a similar name. */
export function unknownFunction(
  name: string,
  arity: number,
  environment: Environment,
  main: Module,
  suggestions = '',
): XPathError {
  const builtIn = [...suggestions.matchAll(/"(Q\{[^}]*\}[^ "]+) \(([^"]*)\)"/g)]
    .map(([, found, types]) => ({ name: found!, text: `${shortName(found!)}(${types})`, types: types! }))
    .filter((each) => !each.name.includes(INTERNAL))
    .filter((each) => !onceFaked().has(`${each.name}#${each.types ? each.types.split(',').length : 0}`));
  const ours = knownSignatures(environment, main).map((each) => ({
    name: each.name,
    text: describeSignature(each),
  }));
  const all = [
    ...ours,
    ...builtIn.filter((each) => !standardSignatures().some(({ name }) => name === each.name)),
  ];
  const list = (found: typeof all): string =>
    listSome([...new Set(found.map(({ text }) => text))], 10, (text) => `  ${text}`);

  const sameName = all.filter((each) => each.name === name);
  if (sameName.length > 0) {
    const problem = `${shortName(name)} does not take ${plural(arity, 'argument')}`;
    return new XPathError('XPST0017', `${problem}. Its signatures are:\n${list(sameName)}`);
  }
  const { namespace, localName } = splitName(name);
  const neighbours = all.filter((each) => splitName(each.name).namespace === namespace);
  const nearest = nearestName(
    localName,
    neighbours.map((each) => splitName(each.name).localName),
  );
  const others = [
    ...all.filter((each) => splitName(each.name).localName === localName),
    ...neighbours.filter((each) => (nearest ? splitName(each.name).localName === nearest : namespace !== FN)),
  ];
  return new XPathError(
    'XPST0017',
    `There is no function ${shortName(name)} with ${plural(arity, 'argument')}. ` +
      `Define it in a FunctionLibrary and pass that as { functions }, or call fakeFunction('${shortName(name)}').` +
      (others.length > 0 ? `\nThese exist:\n${list(others)}` : ''),
  );
}
