import { XSI } from '../../xml/namespaces';
import { expandedName } from '../../xml/qname';
import { ANY_SIMPLE_TYPE, ANY_TYPE, simpleBuiltIn } from '../model/builtIns';
import type { ElementDeclaration, Type } from '../model/components';
import { checkKeys } from './checkKeys';
import { chooseType } from './chooseType';
import { lowestType } from './height';
import { isKeyField } from './identity';
import { isAttachment, layoutOf } from './layout';
import type { OutputElement } from './output';
import { writeArray } from './writeArray';
import { writeChildren, type WriteChild } from './writeChildren';
import { ownAttribute, writeAttributes, writeValue } from './writeValue';
import { FILL, isRecord, refuse, type Fields, type Place, type Writing } from './writing';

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
  checkKeys(element, type, fields, given, path, writing);

  const isFilled = given === undefined;
  const isNil = fields.get('$value') === null || (isFilled && isBetterNil(element, type, outer, writing));
  if (isNil && !element.isNillable && !writing.encoding)
    refuse(writing, path, 'it is not nillable, so it cannot be null. Leave the key out, or give undefined');
  if (isFilled && !isNil && outer.filling.includes(type) && !lowestType([type], writing.model)) {
    refuse(writing, path, 'it is required inside itself without end, so no valid value can be found for it');
    return output;
  }
  const place: Place = {
    path,
    filling: isFilled ? [...outer.filling, type] : outer.filling,
    nillables: outer.nillables + Number(isFilled && !!element.isNillable),
    keys: [...outer.keys, ...constraints.filter(({ kind }) => kind === 'key')],
  };

  const typeName = statedTypeOf(element, type, writing);
  if (typeName) output.attributes.push(ownAttribute(`Q{${XSI}}type`, typeName, 'QName'));
  if (isNil) output.attributes.push(ownAttribute(`Q{${XSI}}nil`, 'true'));
  const { attributesKey, elements } = layoutOf(type);
  const isNeeded = (step: string): boolean => isKeyField(outer.keys, element.localName, step);
  output.attributes.push(...writeAttributes(type, fields.get(attributesKey), place, isNeeded, writing));
  if (isNil) return output;

  // A key with the value `undefined` asks for that element, filled.
  if (outer.keys.length > 0)
    for (const key of elements.keys()) if (isNeeded(key) && !fields.has(key)) fields.set(key, undefined);
  // A lone item of an encoded array comes by twice, as the array and as its item.
  if (Array.isArray(given) || (given && fields.get('$value') !== given)) writing.open.add(given);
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

/** The `xsi:type` to write, if any. Clients of SOAP encoding expect one on every value. */
function statedTypeOf(element: ElementDeclaration, type: Type, { encoding }: Writing): string | undefined {
  if (!encoding) return type === element.type ? undefined : type.name;
  if (type.kind === 'complex' && type.arrayOf) return type.name ?? expandedName(encoding, 'Array');
  return type === ANY_TYPE ? undefined : type.name;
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
  else if (isAttachment(type) && !fields.has('Include')) {
    const { text } = writeValue(element, simpleBuiltIn('base64Binary'), value, path, writing);
    // A filled one holds its own bytes, so that a sample stays one XML document.
    const href =
      (value !== undefined && writing.attach?.(Buffer.from(text, 'base64'))) || `data:;base64,${text}`;
    output.children.push(writeChild(layoutOf(type).elements.get('Include')!, { attributes: { href } }, path));
  } else {
    if (type.isMixed && value !== undefined)
      output.value = writeValue(element, ANY_SIMPLE_TYPE, value, path, writing);
    for (const child of writeChildren(type, fields, place, writeChild, writing)) output.children.push(child);
  }
}
