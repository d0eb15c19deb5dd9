import { fileState, globalState } from '../../base/fileState';
import { onScopeEnd, type Scope } from '../../lifecycle/scope';
import { addDefinition, type Definition, type Definitions } from './definition';

const fakes = fileState('functionFakes', () => new Map<Scope, Definitions>());

/** Each `name#arity` that is in fontoxpath's registry only because it was once faked. */
export const onceFaked = globalState('onceFaked', () => new Set<string>());

export function addFake(scope: Scope, fake: Definition): void {
  const byScope = fakes();
  if (!byScope.has(scope)) {
    byScope.set(scope, new Map());
    onScopeEnd(scope, () => void byScope.delete(scope));
  }
  addDefinition(byScope.get(scope)!, fake);
}

/** The fakes that are in force in a scope, innermost first. */
export function fakesOf(inner: Scope): Definitions[] {
  const byScope = fakes();
  const found: Definitions[] = [];
  for (let scope: Scope | undefined = inner; scope && byScope.size > 0; scope = scope.parent) {
    const definitions = byScope.get(scope);
    if (definitions) found.push(definitions);
  }
  return found;
}
