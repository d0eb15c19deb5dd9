import type { Element } from '../../xml/dom';
import { ANY_TYPE, elementOf } from './builtIns';
import type { ComplexType, ElementDeclaration, Particle, Type } from './components';
import { childrenOf, type Scope } from './definitions';

export type ArrayOf = NonNullable<ComplexType['arrayOf']>;

/** A WSDL gives the items of an encoded array by `wsdl:arrayType`, by one repeated element, or by both. */
export function encodedArrayIn(
  step: Element,
  particle: Particle | undefined,
  scope: Scope,
): ArrayOf | undefined {
  const item = particle && firstElementOf(particle);
  for (const node of childrenOf(step, 'attribute')) {
    const hint = node.attributes.find(
      ({ localName }) => localName === 'arrayType' || localName === 'itemType',
    );
    if (hint) return parseArrayType(hint.value, (qname) => scope.typeNamed(qname, node), item?.name);
  }
  return item && { item, dimensions: 1 };
}

/** In `xs:int[][,]` the last brackets are the array's own, and those before them belong to its items. */
export function parseArrayType(text: string, typeNamed: (qname: string) => Type, itemName = 'item'): ArrayOf {
  const [qname = '', ...ranks] = text.trim().split('[');
  const dimensions = ranks.pop()?.split(',').length ?? 1;
  const itemType = (): Type =>
    ranks.length === 0
      ? typeNamed(qname)
      : { kind: 'complex', attributes: [], arrayOf: parseArrayType([qname, ...ranks].join('['), typeNamed) };
  let type: Type | undefined;
  const item = {
    ...elementOf(itemName, ANY_TYPE, true),
    // An array may hold arrays of its own type.
    get type() {
      return (type ??= itemType());
    },
  };
  return { item, dimensions };
}

function firstElementOf({ term }: Particle): ElementDeclaration | undefined {
  if (term.kind === 'any') return undefined;
  return term.kind === 'element' ? term : firstElementOf(term.particles[0]!);
}
