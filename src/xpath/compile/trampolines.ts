// fontoxpath's registry is global and never forgets, so no user's function goes into it. Compiled programs call
// trampolines instead, which pass each call on to the evaluation that is running.
import { fontoxpath } from '../engine';
import { INTERNAL } from '../names';
import type { Ast } from '../syntax/ast';
import { call, integerLiteral } from '../syntax/build';

/** The `currentContext` of an evaluation. */
export interface Host {
  callSite(index: number, args: unknown[]): unknown;
  /** Throws the error for a text that is not valid for an argument of a call. */
  refuseText(site: number, argument: number, text: string): never;
  /** The indexes of the distinct nodes, in document order. */
  order(nodes: unknown[]): number[];
}

type Body = (host: Host, args: unknown[]) => unknown;

const registered = new Set<string>();

function trampoline(localName: string, params: string[], returns: string, body: Body, args: Ast[]): Ast {
  const namespaceURI = `${INTERNAL}:${params.join()}:${returns}`;
  const key = `${namespaceURI} ${localName}`;
  if (!registered.has(key)) {
    registered.add(key);
    fontoxpath().registerCustomXPathFunction(
      { namespaceURI, localName },
      params,
      returns,
      (context, ...values) => body(context.currentContext as Host, values),
    );
  }
  return call(namespaceURI, localName, ...args);
}

/** fontoxpath's type errors name the function, so the name says which call of the program it is. */
export function callSite(index: number, params: string[], returns: string, args: Ast[]): Ast {
  return trampoline(`#${index}`, params, returns, (host, values) => host.callSite(index, values), args);
}

export function callRefusal(site: number, argument: number, text: Ast): Ast {
  const body: Body = (host, values) => host.refuseText(...(values as [number, number, string]));
  const args = [integerLiteral(site), integerLiteral(argument), text];
  return trampoline('refuse', ['xs:integer', 'xs:integer', 'xs:string'], 'item()*', body, args);
}

/** Takes an array of nodes, and gives them in document order, or their positions in that order. */
export function callOrdering(result: 'sorted' | 'positions', array: Ast): Ast {
  const body: Body = (host, [nodes]) =>
    host
      .order(nodes as unknown[])
      .map((index) => (result === 'sorted' ? (nodes as unknown[])[index] : index + 1));
  return trampoline(result, ['array(*)'], result === 'sorted' ? 'node()*' : 'xs:integer*', body, [array]);
}
