import { show } from '../../conditions/show';
import { isSecretName, MASK } from '../../masking';
import { ANY_TYPE } from '../model/builtIns';
import type { ElementDeclaration, Type } from '../model/components';
import { possibleTypes } from '../model/derivation';
import { localNameOf } from '../../xml/qname';
import { keysOf, layoutOf } from './layout';
import { isRecord, refuse, unknownName, type Fields, type Writing } from './writing';

/** Refuses each key that the type lacks, with what was probably meant. */
export function checkKeys(
  element: ElementDeclaration,
  type: Type,
  fields: Fields,
  given: unknown,
  path: string,
  writing: Writing,
): void {
  const { elements } = layoutOf(type);
  for (const [key, value] of fields) {
    if (elements.has(key) || key === '$type' || (key === '$value' && value === null)) continue;
    const keys = keysOf(type);
    if (keys.includes(key)) continue;
    if (!isRecord(given)) {
      const shown = isSecretName(element.localName) ? MASK : show(given, 100);
      refuse(
        writing,
        path,
        `it takes an object${keys.length > 0 ? ` with keys such as ${keys.slice(0, 5).join(', ')}` : ''}, not ${shown}`,
      );
    } else refuse(writing, path, adviceOnKey(element, type, key, writing) ?? unknownKey([type], key));
  }
}

/** Most replies wrap their fields in one element, such as `GetOrderResult`, which is easily left out. */
export function unknownKey(types: readonly Type[], key: string): string {
  const children = types.flatMap((type) => [...layoutOf(type).elements]);
  const [parent] = children.find(([, child]) => layoutOf(child.type).elements.has(key)) ?? [];
  const advice = parent ? ` One level down has it: write { ${parent}: { ${key}: … } }` : '';
  return unknownName('key', key, [...new Set(types.flatMap(keysOf))]) + advice;
}

function adviceOnKey(
  element: ElementDeclaration,
  type: Type,
  key: string,
  { model }: Writing,
): string | undefined {
  const { attributes, attributesKey } = layoutOf(type);
  if (attributes.has(key))
    return `unknown key "${key}". That is an attribute: write { ${attributesKey}: { ${key}: … } }`;
  if (key === element.localName)
    return `unknown key "${key}". That is the element itself: give only what is inside it`;
  if (element.type === ANY_TYPE && type === ANY_TYPE)
    return `unknown key "${key}". The schema allows any content here: give a value, $xml, or a $type with its keys`;
  const owner = possibleTypes(element, model).find((other) => layoutOf(other).elements.has(key));
  return (
    owner?.name &&
    `unknown key "${key}". The derived type ${localNameOf(owner.name)} has it: add $type: '${localNameOf(owner.name)}'`
  );
}
