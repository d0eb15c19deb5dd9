// The parts of messages as element declarations, which is all that reading and writing objects needs.
import { expandedName, splitName } from '../../xml/qname';
import { ANY_TYPE, elementOf, isBuiltInNamespace } from '../../xsd/model/builtIns';
import type { ComplexType, ElementDeclaration, SchemaModel } from '../../xsd/model/components';
import { schemaModel } from '../../xsd/model/schemaModel';
import type { Wsdl } from '../loadWsdl';
import type { MessagePart, MessageShape } from '../messageShape';
import type { Operation } from '../operations';

export type Direction = 'input' | 'output';

/** The element whose content is the data of a message. */
export interface BodyDeclaration {
  readonly element: ElementDeclaration;
  /** Set if it stands for the Body itself, which holds no part or several. */
  readonly isBody: boolean;
}

/** A header block or an entry of a fault's detail. */
export interface Block {
  readonly element: ElementDeclaration;
  /** The other names that the WSDL has for it. */
  readonly aliases: readonly string[];
  readonly isEncoded: boolean;
}

const models = new WeakMap<Wsdl, SchemaModel>();
const bodies = new WeakMap<SchemaModel, Map<MessageShape, BodyDeclaration>>();

export function modelOf(wsdl: Wsdl): SchemaModel {
  if (!models.has(wsdl)) models.set(wsdl, schemaModel(wsdl.sources()));
  return models.get(wsdl)!;
}

export function bodyOf(model: SchemaModel, shape: MessageShape): BodyDeclaration {
  const known = bodies.get(model) ?? new Map<MessageShape, BodyDeclaration>();
  bodies.set(model, known);
  if (!known.has(shape)) {
    const parts = shape.parts.map((part) => declarationOf(model, part, ''));
    const isOnePayload = !shape.isRpc && parts.length === 1 && shape.parts[0]!.element !== undefined;
    const element = isOnePayload
      ? parts[0]!
      : elementOf(shape.isRpc ? shape.elements[0]! : 'Body', sequenceOf(parts));
    known.set(shape, { element, isBody: !shape.isRpc && !isOnePayload });
  }
  return known.get(shape)!;
}

/** By the key that each has in an object. */
export function headerBlocksOf(model: SchemaModel, shape: MessageShape): Map<string, Block> {
  return byKey(
    shape.headerParts.map((part) => {
      const ofType = splitName(part.type ?? '').namespace;
      const namespace = isBuiltInNamespace(ofType) ? splitName(shape.elements[0] ?? '').namespace : ofType;
      const isEncoded = shape.isEncoded && !part.element;
      return { element: declarationOf(model, part, namespace), aliases: [part.name], isEncoded };
    }),
  );
}

export function faultDetailsOf(model: SchemaModel, { faults }: Operation): Map<string, Block> {
  return byKey(
    faults.flatMap(({ name, parts, namespace = '', isEncoded }) =>
      parts.map((part) => ({
        element: declarationOf(model, part, namespace),
        aliases: [name, part.name],
        isEncoded,
      })),
    ),
  );
}

/** Axis calls the part of every fault "fault", so blocks that share a local name go by their first alias. */
function byKey(blocks: readonly Block[]): Map<string, Block> {
  const keyOf = ({ element, aliases }: Block): string =>
    blocks.some((other) => other.element !== element && other.element.localName === element.localName)
      ? aliases[0]!
      : element.localName;
  return new Map(blocks.map((block) => [keyOf(block), block]));
}

/** `namespace` is for a part that names a type, and so is an element of the part's own name. */
function declarationOf(
  model: SchemaModel,
  { name, element, type }: MessagePart,
  namespace: string,
): ElementDeclaration {
  if (element) return model.element(element) ?? elementOf(element, ANY_TYPE);
  return elementOf(expandedName(namespace, name), model.type(type ?? '') ?? ANY_TYPE);
}

export function sequenceOf(elements: readonly ElementDeclaration[]): ComplexType {
  const particles = elements.map((term) => ({ min: 1, max: 1, term }));
  return {
    kind: 'complex',
    attributes: [],
    particle: { min: 1, max: 1, term: { kind: 'sequence', particles } },
  };
}
