import { show } from '../../conditions/show';
import { isSecretName, MASK } from '../../masking';
import { XSI } from '../../xml/namespaces';
import { expandedName } from '../../xml/qname';
import { ANY_SIMPLE_TYPE, ANY_TYPE } from '../model/builtIns';
import type { ElementDeclaration, Type } from '../model/components';
import { possibleTypes } from '../model/derivation';
import { localNameOf } from '../model/names';
import { chooseType } from './chooseType';
import { lowestType } from './height';
import { isKeyField } from './identity';
import { keysOf, layoutOf } from './layout';
import type { OutputElement } from './output';
import { writeArray } from './writeArray';
import { writeChildren, type WriteChild } from './writeChildren';
import { ownAttribute, writeAttributes, writeValue } from './writeValue';
import { isRecord, refuse, unknownName, type Fields, type Place, type Writing } from './writing';

/** Some toolkits make every field required and nillable. Filling them all would spell out the whole schema. */
const MAX_NILLABLES = 2;

/** One element with what `given` says about it. `undefined` fills all of it. */
export function writeElement(
  element: ElementDeclaration,
  given: unknown,
  outer: Place,
  writing: Writing,
): OutputElement {
  const { name, constraints = [] } = element;
  const { path } = outer;
  const output: OutputElement = { name, attributes: [], children: [], constraints };
  if (writing.open.has(given)) return refuse(writing, path, 'the object contains itself') ?? output;
  const fields = fieldsOf(element, given);
  const type = chooseType(element, fields, path, writing);
  if (!type) return output;
  if (isRecord(given) || fields.get('$value') !== null)
    checkKeys(element, type, fields, given, path, writing);

  const isFilled = given === undefined;
  const isNil = fields.get('$value') === null || (isFilled && isBetterNil(element, type, outer, writing));
  if (isNil && !element.isNillable && !writing.encoding)
    refuse(writing, path, 'it is not nillable, so it cannot be null. Leave the key out, or give undefined');
  if (isFilled && !isNil && outer.filling.includes(type) && !lowestType([type], writing.model))
    return (
      refuse(
        writing,
        path,
        'it is required inside itself without end, so no valid value can be found for it',
      ) ?? output
    );
  const place: Place = {
    path,
    filling: isFilled ? [...outer.filling, type] : outer.filling,
    nillables: outer.nillables + Number(isFilled && !!element.isNillable),
    keys: [...outer.keys, ...constraints.filter(({ kind }) => kind === 'key')],
  };

  const typeName =
    type.name ??
    (type.kind === 'complex' && type.arrayOf && writing.encoding && expandedName(writing.encoding, 'Array'));
  if (typeName && (type !== element.type || (writing.encoding && type !== ANY_TYPE)))
    output.attributes.push(ownAttribute(`Q{${XSI}}type`, typeName, 'QName'));
  if (isNil) output.attributes.push(ownAttribute(`Q{${XSI}}nil`, 'true'));
  const { attributesKey, elements } = layoutOf(type);
  const isNeeded = (step: string): boolean => isKeyField(outer.keys, element.localName, step);
  output.attributes.push(...writeAttributes(type, fields.get(attributesKey), place, isNeeded, writing));
  if (isNil) return output;

  // A key with the value `undefined` asks for that element, filled.
  if (outer.keys.length > 0)
    for (const key of elements.keys()) if (isNeeded(key) && !fields.has(key)) fields.set(key, undefined);
  if (typeof given === 'object') writing.open.add(given);
  writeContent(element, type, fields, place, output, writing);
  writing.open.delete(given);
  return output;
}

/** Anything but an object with keys is the `$value` of one. So is a lone item of an encoded array. */
function fieldsOf({ type }: ElementDeclaration, given: unknown): Map<string, unknown> {
  const isArray = type.kind === 'complex' && type.arrayOf;
  const hasKeys = isRecord(given) && (!isArray || Array.isArray(given.$value));
  const entries: [string, unknown][] = hasKeys ? Object.entries(given) : [['$value', given]];
  return new Map(
    entries
      .filter(([, value]) => value !== undefined)
      .map(([key, value]) => [key, value === FILL ? undefined : value]),
  );
}

/** As the value of a key, asks for an optional element and leaves its content to be filled. */
export const FILL = Symbol('fill');

function checkKeys(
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
    } else refuse(writing, path, adviceOnKey(element, type, key, writing) ?? unknownName('key', key, keys));
  }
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

function isBetterNil(
  element: ElementDeclaration,
  type: Type,
  { filling, nillables }: Place,
  { model, encoding }: Writing,
): boolean {
  if (element.fixed !== undefined || !(element.isNillable || encoding)) return false;
  const isDeep = element.isNillable && nillables >= MAX_NILLABLES && !!layoutOf(type).root;
  return isDeep || filling.includes(type) || (!!element.isNillable && !lowestType([type], model));
}

function writeContent(
  element: ElementDeclaration,
  type: Type,
  fields: Fields,
  place: Place,
  output: OutputElement,
  writing: Writing,
): void {
  const { path } = place;
  const value = fields.get('$value');
  const writeChild: WriteChild = (child, given, childPath) =>
    writeElement(child, given, { ...place, path: childPath }, writing);
  if (type.kind === 'simple') output.value = writeValue(element, type, value, path, writing);
  else if (type.text) output.value = writeValue(element, type.text, value, path, writing);
  else if (type.arrayOf) writeArray(type.arrayOf, value, path, output, writeChild, writing);
  else {
    if (type.isMixed && value !== undefined)
      output.value = writeValue(element, ANY_SIMPLE_TYPE, value, path, writing);
    for (const child of writeChildren(type, fields, place, writeChild, writing)) output.children.push(child);
  }
}
