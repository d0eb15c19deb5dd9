// No schema describes an encoded message as it is sent: its values are found by name, in any order, and may be shared.
import type { Envelope } from '../../soap/envelope';
import { dereferencer } from '../../soap/references';
import { childElements, type Element } from '../../xml/dom';
import { ANY_TYPE, elementOf } from '../../xsd/model/builtIns';
import type { SchemaModel, Type } from '../../xsd/model/components';
import type { Wsdl } from '../loadWsdl';
import type { MessagePart, MessageShape } from '../messageShape';
import { localNameOf } from '../../xml/qname';
import { modelOf, sequenceOf } from '../objects/declarations';
import { checkMembers, checkValue, type Check, type Value } from './checkValue';

const SOAP_12_RPC = 'http://www.w3.org/2003/05/soap-rpc';

/** `body` holds the children of the Body that the shape names. */
export function partErrors(
  wsdl: Wsdl,
  shape: MessageShape,
  body: readonly Element[],
  envelope: Envelope,
): string[] {
  const model = modelOf(wsdl);
  const dereference = dereferencer(envelope);
  const errors: string[] = [];
  // A queue, since a chain of references can be deeper than the stack.
  const values: Value[] = [];
  const check: Check = {
    model,
    report: (path, problem) => errors.push(`${path}: ${problem}`),
    enqueue: (value) => values.push(value),
  };

  if (shape.isRpc) {
    const wrapper = dereference(body[0]!);
    const accessors = childElements(wrapper).filter(({ namespaceURI }) => namespaceURI !== SOAP_12_RPC);
    checkMembers(accessors, wrapperType(shape.parts, accessors, model), `/${wrapper.localName}`, check);
  } else {
    for (const [index, node] of body.entries())
      check.enqueue({ node, type: typeOf(shape.parts[index]!, model), path: `/${node.localName}` });
  }

  const checked = new Map<Element, Type[]>();
  for (const value of values) {
    const node = shape.isEncoded ? dereference(value.node) : value.node;
    if (shape.isEncoded && dereference(node) !== node) {
      check.report(value.path, 'Its references go round in a circle.');
      continue;
    }
    const types = checked.get(node) ?? [];
    if (types.includes(value.type)) continue;
    checked.set(node, [...types, value.type]);
    checkValue({ ...value, node }, check);
  }
  return errors;
}

function typeOf({ element, type }: MessagePart, model: SchemaModel): Type {
  return (element ? model.element(element)?.type : model.type(type ?? '')) ?? ANY_TYPE;
}

/** Clients send a part that names an element as that element, under the part's name, or as one inside the other. */
function wrapperType(parts: readonly MessagePart[], accessors: readonly Element[], model: SchemaModel): Type {
  const members = parts.map((part) => {
    const type = typeOf(part, model);
    if (!part.element) return elementOf(part.name, type);
    const element = elementOf(localNameOf(part.element), type);
    const accessor = accessors.find(({ localName }) => localName === part.name);
    if (!accessor) return element;
    return elementOf(
      part.name,
      accessor.firstElementChild?.localName === element.name ? sequenceOf([element]) : type,
    );
  });
  return sequenceOf(members);
}
