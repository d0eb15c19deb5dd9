import { asBytes, tagOf } from '../../base/kinds';
import { print } from '../../base/print';
import { XS } from '../../xml/namespaces';
import { expandedName, localNameOf } from '../../xml/qname';
import { ANY_TYPE, builtInType, simpleBuiltIn } from '../model/builtIns';
import type { ElementDeclaration, SchemaModel, Type } from '../model/components';
import { isAbstract, mayStandIn, possibleTypes } from '../model/derivation';
import { lowestType } from './height';
import { keysOf } from './layout';
import { refuse, unknownName, type Fields, type Writing } from './writing';

/** The type to write an element as: its `$type`, or its own, or for an abstract one a type that has the given keys. */
export function chooseType(
  element: ElementDeclaration,
  fields: Fields,
  path: string,
  writing: Writing,
): Type | undefined {
  const { model, encoding } = writing;
  const wanted = fields.get('$type');
  if (wanted !== undefined) {
    const type =
      typeof wanted === 'string' ? typeCalled(writing.prefixes.expand(wanted), element, model) : undefined;
    return type ?? refuse(writing, `${path}.$type`, unknownType(wanted, element, model));
  }
  if (element.type === ANY_TYPE && [...fields.keys()].every((key) => key === '$value'))
    return typeOfValue(fields.get('$value'), encoding);
  if (!isAbstract(element.type)) return element.type;

  const types = possibleTypes(element, model);
  const misses = types.map((type) => [...fields.keys()].filter((key) => !keysOf(type).includes(key)).length);
  const fewest = Math.min(...misses);
  const best = types.filter((_, index) => misses[index] === fewest);
  const problem = `its type ${element.type.name} is abstract, and the schema has no type to stand in for it`;
  return lowestType(best, model) ?? best[0] ?? refuse(writing, path, problem);
}

/** The type that a local or expanded name stands for, among those that the element can have. */
export function typeCalled(name: string, element: ElementDeclaration, model: SchemaModel): Type | undefined {
  const names = [
    name,
    ...model.names('type').filter((known) => localNameOf(known) === name),
    expandedName(XS, name),
  ];
  return names
    .map((known) => model.type(known))
    .find((type) => type && !isAbstract(type) && mayStandIn(type, element));
}

export function unknownType(wanted: unknown, element: ElementDeclaration, model: SchemaModel): string {
  if (typeof wanted !== 'string') return `it must be the name of a type, but it is ${print(wanted, 100)}`;
  const names = possibleTypes(element, model).flatMap(({ name }) => name ?? []);
  return unknownName('type', wanted, wanted.startsWith('Q{') ? names : names.map(localNameOf));
}

/** Where the schema allows anything, `xsi:type` is all that tells a client a number from text. */
function typeOfValue(value: unknown, encoding: string | undefined): Type {
  if (Array.isArray(value) && encoding) return builtInType(expandedName(encoding, 'Array'))!;
  if (typeof value === 'number') return simpleBuiltIn(Object.is(value, value | 0) ? 'int' : 'double');
  if (typeof value === 'bigint') return simpleBuiltIn('integer');
  if (typeof value === 'boolean') return simpleBuiltIn('boolean');
  if (tagOf(value) === 'Date') return simpleBuiltIn('dateTime');
  if (asBytes(value)) return simpleBuiltIn('base64Binary');
  return encoding ? simpleBuiltIn('string') : ANY_TYPE;
}
