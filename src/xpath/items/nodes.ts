// The value of a node item points at a DOM node, or at a cheap copy inside what a query is constructing.
import { loadOnce } from '../../base/loadOnce';
import type { Node } from '../../xml/dom';
import { fontoxpath } from '../engine';
import { XPathError } from '../errors';
import { FN, INTERNAL } from '../namespaces';
import { stringValue } from '../nodes';
import { membersOf } from './collections';
import { describeType, isAtomic, itemOf, primitiveOf, typeOf, type Item } from './Item';
import { callEngine, type EngineState } from './sequences';

let received: unknown;

/** fontoxpath builds the DOM of a constructed node only to pass it to a registered function. */
const registerReceiver = loadOnce(() => {
  // The first registration of a name stays, and `jest.resetModules()` can load this file again.
  const name = { namespaceURI: INTERNAL, localName: `receive-${Math.random()}` };
  fontoxpath().registerCustomXPathFunction(
    name,
    ['item()'],
    'item()?',
    (_, node) => ((received = node), null),
  );
  return name.localName;
});

function liveNodeOf({ value }: Item): Node | undefined {
  const pointer = value as { node: Node } & Record<string, unknown>;
  // Its other field says in which constructed element the node lies.
  for (const key in pointer) if (key !== 'node' && pointer[key]) return undefined;
  return pointer.node.ownerDocument === undefined ? undefined : pointer.node;
}

export function nodeOf(item: Item, state: EngineState): Node {
  const live = liveNodeOf(item);
  if (live) return live;
  callEngine(INTERNAL, registerReceiver(), [[item]], state);
  const node = received as Node;
  received = undefined;
  return node;
}

export function atomize(items: Item[], state: EngineState): Item[] {
  if (items.every(isAtomic)) return items;
  return items.flatMap((item) => {
    if (isAtomic(item)) return item;
    if (typeOf(item) === 'array') return atomize(membersOf(item).flat(), state);
    if (primitiveOf(item) !== 'node') {
      throw new XPathError('FOTY0013', `Atomization is not supported for ${describeType(item)}.`, {
        dependsOnDocument: true,
      });
    }
    const node =
      typeOf(item) === 'comment' || typeOf(item) === 'processing-instruction' ? undefined : liveNodeOf(item);
    return node ? itemOf('untypedAtomic', stringValue(node)) : callEngine(FN, 'data', [[item]], state);
  });
}
