import type { Envelope } from '../soap/envelope';
import { childElements, type Element } from '../xml/dom';
import { localNameOf } from '../xml/qname';
import { nameOf } from './names';
import type { Operation } from './operations';

const SOAP_ENCODING = 'http://schemas.xmlsoap.org/soap/encoding/';

const indexes = new WeakMap<readonly Operation[], Map<string, Operation[]>>();

/**
 * The operations that a request may be for: several when only an action could tell them apart. A payload in the
 * wrong namespace, or a wrong one with the right action, still finds its operation, and validation then objects.
 */
export function candidateOperations(
  operations: readonly Operation[],
  { body, version }: Envelope,
  action: string | undefined,
): Operation[] {
  const payload = body.find((child) => child.getAttributeNS(SOAP_ENCODING, 'root') !== '0');
  const name = payload ? nameOf(payload) : '';
  const hasAction = ({ actions }: Operation): boolean => action !== undefined && actions.includes(action);
  const byPayload = withPayload(operations, localNameOf(name));
  let found = prefer(byPayload, ({ input }) => (input.elements[0] ?? '') === name);
  if (found.length === 0) found = operations.filter(hasAction);
  if (found.length === 0) found = operations.filter((operation) => operation.name === localNameOf(name));

  // The action chooses the operation, and the version one of its bindings, which need not repeat the action.
  const named = namesOf(prefer(found, (one) => hasAction(one) || one.addressing.inputAction === action));
  found = found.filter((operation) => named.includes(operation.name));
  found = prefer(found, (operation) => operation.version === version);
  return overloadFirst(prefer(found, hasAction), payload);
}

function withPayload(operations: readonly Operation[], localName: string): Operation[] {
  let index = indexes.get(operations);
  if (!index) {
    indexes.set(operations, (index = new Map()));
    for (const operation of operations) {
      const key = localNameOf(operation.input.elements[0] ?? '');
      if (!index.get(key)?.push(operation)) index.set(key, [operation]);
    }
  }
  return index.get(localName) ?? [];
}

function prefer(operations: Operation[], isBetter: (operation: Operation) => boolean): Operation[] {
  return operations.some(isBetter) ? operations.filter(isBetter) : operations;
}

/** Overloaded rpc operations differ in their parts. */
function overloadFirst(operations: Operation[], payload: Element | undefined): Operation[] {
  if (operations.length < 2 || !payload) return operations;
  const sent = childElements(payload).map(({ localName }) => localName);
  const fits = ({ input }: Operation): boolean =>
    input.isRpc && input.parts.length === sent.length && input.parts.every(({ name }) => sent.includes(name));
  return [...operations.filter(fits), ...operations.filter((operation) => !fits(operation))];
}

export function namesOf(operations: readonly Operation[]): string[] {
  return [...new Set(operations.map(({ name }) => name))];
}
