import { didYouMean, nearestName } from '../../base/nearestName';
import { print } from '../../base/print';
import { show } from '../../conditions/show';
import { isSecretName, MASK } from '../../masking';
import { isLexical } from '../../xml/lexical';
import { ANY_SIMPLE_TYPE, simpleBuiltIn } from '../model/builtIns';
import type { AttributeUse, Declaration, SimpleType, Type } from '../model/components';
import { splitName } from '../../xml/qname';
import { takesNamespace } from '../model/wildcards';
import { layoutOf } from './layout';
import { holdsQNames, type OutputValue } from './output';
import { sampleText } from './values/sampleTexts';
import { encodingOf, isSameValue, textProblem } from './values/textProblem';
import { toTexts } from './values/toTexts';
import { isRecord, refuse, unknownName, type Place, type Writing } from './writing';

/** The text of an element or attribute: what is given, or for `undefined` a valid value. */
export function writeValue(
  declaration: Declaration,
  type: SimpleType,
  given: unknown,
  path: string,
  writing: Writing,
): OutputValue {
  const { name, localName, fixed } = declaration;
  if (given === undefined) {
    const preset = declaration.default !== undefined && !textProblem(type, declaration.default);
    const text =
      fixed ??
      (preset ? declaration.default : sampleText(type, localName)) ??
      refuse(writing, path, 'it is required, and no valid value could be found for it. Give one');
    return { name, text: text ?? '', type, path, isFree: fixed === undefined };
  }
  const expand = (text: string): string => text.replace(/\S+/g, (word) => writing.prefixes.expand(word));
  const texts = holdsQNames(type) ? toTexts(type, given).map(expand) : toTexts(type, given);
  const problemOf = (text: string): string | undefined =>
    textProblem(type, text) ??
    (fixed === undefined || isSameValue(type, text, fixed)
      ? undefined
      : `is not the fixed value ${print(fixed)}`);
  const text = texts.find((candidate) => !problemOf(candidate));
  if (text === undefined) {
    const problem = texts.length > 0 ? problemOf(texts[0]!) : `cannot be written as ${describe(type)}`;
    refuse(writing, path, `${isSecretName(localName) ? MASK : show(given, 100)} ${problem}`);
  }
  // Some validators compare a fixed value as text, and 1 does not say whether it is "1" or "1.0".
  const spelling = typeof given === 'string' || holdsQNames(type) ? undefined : fixed;
  return { name, text: spelling ?? text ?? '', type, path };
}

function describe(type: SimpleType): string {
  if (type.item) return `a list of ${describe(type.item)} without white space`;
  if (type.members) return type.members.map(describe).join(' or ');
  return `xs:${type.builtIn}${encodingOf(type) ? '. Give a Buffer' : ''}`;
}

/** An attribute that the object does not give, such as `xsi:type`. A QName is given as an expanded name. */
export function ownAttribute(name: string, text: string, builtIn = 'string'): OutputValue {
  return { name, text, type: simpleBuiltIn(builtIn), path: '' };
}

/** `isKeyField` says which optional attributes an identity constraint requires. */
export function writeAttributes(
  type: Type,
  given: unknown,
  place: Place,
  isKeyField: (step: string) => boolean,
  writing: Writing,
): OutputValue[] {
  const { attributes, attributesKey } = layoutOf(type);
  if (given === undefined && attributes.size === 0) return [];
  const path = `${place.path}.${attributesKey}`;
  if (given !== undefined && !isRecord(given))
    refuse(writing, path, `it must be an object, but it is ${show(given, 100)}`);
  const values = new Map(isRecord(given) ? Object.entries(given) : []);
  const isNeeded = (use: AttributeUse): boolean =>
    use.isRequired || isKeyField(`@${use.localName}`) || (writing.fillsIds && use.type.builtIn === 'ID');

  const written: OutputValue[] = [];
  for (const [key, use] of attributes) {
    const value = values.get(key);
    if (value === undefined && !isNeeded(use)) continue;
    if (value === undefined && place.filling.length === 0) writing.filled.push(`${path}.${key}`);
    written.push(writeValue(use, use.type, value, `${path}.${key}`, writing));
  }
  for (const [key, value] of values) {
    if (attributes.has(key) || value === undefined) continue;
    const name = writing.prefixes.expand(key);
    const declared = [...attributes].find(([, use]) => use.name === name)?.[0];
    if (declared)
      refuse(writing, path, `unknown attribute ${print(key)}.${didYouMean(declared, [declared])}`);
    else if (!isOtherAttribute(type, name))
      refuse(writing, path, unknownName('attribute', key, [...attributes.keys()]));
    else
      written.push(
        writeValue({ name, ...splitName(name) }, ANY_SIMPLE_TYPE, value, `${path}.${key}`, writing),
      );
  }
  return written;
}

/** Whether `xs:anyAttribute` takes a name. Many types have one, and it must not swallow a misspelt attribute. */
export function isOtherAttribute(type: Type, name: string): boolean {
  const { namespace, localName } = splitName(name);
  if (type.kind === 'simple' || !type.anyAttribute || !isLexical('NCName', localName) || name === 'xmlns')
    return false;
  return takesNamespace(type.anyAttribute, namespace) && !nearestName(name, layoutOf(type).attributes.keys());
}
