// Finds what in a `data` pattern could never match, since a negation would pass for that alone.
import { nearestName } from '../../base/nearestName';
import { print } from '../../base/print';
import { isLiteral } from '../../conditions/asCondition';
import { hasConditionBrand, type Reader } from '../../conditions/check';
import { isObjectContaining } from '../../conditions/equality';
import { show } from '../../conditions/show';
import { toCheck } from '../../conditions/toCheck';
import { ANY_TYPE } from '../model/builtIns';
import type { ElementDeclaration, SchemaModel, SimpleType, Type } from '../model/components';
import { possibleTypes } from '../model/derivation';
import { unknownKey } from './checkKeys';
import { typeCalled, unknownType } from './chooseType';
import { keysOf, layoutOf } from './layout';
import { isNumeric } from './values/order';
import { textProblem } from './values/textProblem';
import { toTexts } from './values/toTexts';
import { isOtherAttribute } from './writeValue';
import { isRecord, unknownName } from './writing';

/** A line for each key that the schema lacks, and for each value of a form that the data never has. */
export function patternProblems(model: SchemaModel, root: ElementDeclaration, pattern: unknown): string[] {
  function ofElement(
    element: ElementDeclaration,
    repeats: boolean,
    expectation: unknown,
    path: string,
  ): string[] {
    const { type } = element;
    return literalsIn(expectation).flatMap((expected) => {
      if (Array.isArray(expected) && repeats)
        return expected.flatMap((item, index) => ofElement(element, false, item, `${path}[${index}]`));
      if (type.kind === 'complex' && type.arrayOf) {
        const items = Array.isArray(expected) ? expected.flat(type.arrayOf.dimensions - 1) : expected;
        return ofElement(type.arrayOf.item, true, items, path);
      }
      if (isRecord(expected)) return ofRecord(element, expected, path);
      if (type === ANY_TYPE) return [];
      if (Array.isArray(expected)) return `${path}: it occurs only once, so it is never an array.`;
      if (!keysOf(type).includes('$value')) return `${path}: it is an object, and never a plain value.`;
      return ofValue(type, expected, path);
    });
  }

  function ofRecord(
    element: ElementDeclaration,
    { $type, ...fields }: Record<string, unknown>,
    path: string,
  ): string[] {
    const named = typeof $type === 'string' ? typeCalled($type, element, model) : undefined;
    if (typeof $type === 'string' && !named) return [`${path}.$type: ${unknownType($type, element, model)}`];
    const types = named ? [named] : [...new Set([element.type, ...possibleTypes(element, model)])];
    return Object.entries(fields).flatMap(([key, value]) => {
      const owners = types.filter((type) => keysOf(type).includes(key));
      if (owners.length === 0) return `${path}: ${unknownKey(types, key)}`;
      // The key need fit only one of the types that the element can have.
      const problemsIn = (owner: Type): string[] => ofKey(owner, key, value, `${path}.${key}`);
      const problems = problemsIn(owners[0]!);
      return problems.length > 0 && owners.slice(1).every((owner) => problemsIn(owner).length > 0)
        ? problems
        : [];
    });
  }

  function ofKey(type: Type, key: string, expectation: unknown, path: string): string[] {
    const { elements, ranges, attributesKey } = layoutOf(type);
    const child = elements.get(key);
    if (child) return ofElement(child, ranges.get(key)!.max > 1, expectation, path);
    if (key === attributesKey)
      return literalsIn(expectation).flatMap((expected) => ofAttributes(type, expected, path));
    if (key === '$value') return ofValue(type, expectation, path);
    const isXml = expectation !== undefined && [expectation].flat().some(isLiteral);
    return isXml ? [`${path}: it holds nodes, so give a condition, such as contains(equalsXml(…)).`] : [];
  }

  return ofElement(root, false, pattern, root.localName);
}

function ofAttributes(type: Type, expected: unknown, path: string): string[] {
  if (!isRecord(expected)) return [`${path}: it is an object, and never a plain value.`];
  const { attributes } = layoutOf(type);
  return Object.entries(expected).flatMap(([key, value]) => {
    const use = attributes.get(key);
    if (use) return ofValue(use.type, value, `${path}.${key}`);
    return isOtherAttribute(type, key)
      ? []
      : `${path}: ${unknownName('attribute', key, [...attributes.keys()])}`;
  });
}

function ofValue(type: Type, expectation: unknown, path: string): string[] {
  const text = type.kind === 'simple' ? type : type.text;
  const problems = text
    ? literalsIn(expectation).flatMap((expected) => valueProblem(text, expected) ?? [])
    : [];
  return problems.map((problem) => `${path}: ${problem}`);
}

/** A value that is merely invalid may be meant, as in a stub for requests that are not validated. A slip is not. */
function valueProblem(type: SimpleType, expected: unknown): string | undefined {
  if (typeof expected === 'object' && toTexts(type, expected).length === 0)
    return `it is an xs:${type.builtIn}, and never ${show(expected, 100)}.`;
  if (typeof expected !== 'string' || isNumeric(type)) return undefined;
  if (type.builtIn === 'QName')
    return expected.startsWith('Q{')
      ? 'a QName is read as it was sent, so give it with its prefix, or a RegExp.'
      : undefined;
  const isMisspelt = nearestName(expected, type.facets.enumeration ?? []) !== undefined;
  const problem = isMisspelt ? textProblem(type, expected) : undefined;
  return problem && `${print(expected, 100)} ${problem}`;
}

/** The expectation if it is a value, or else the values that `not`, `anyOf`, `everyItem` and their kin were given. */
function literalsIn(expectation: unknown): unknown[] {
  if (isObjectContaining(expectation)) return [expectation.sample];
  if (isLiteral(expectation)) return expectation === null || expectation === undefined ? [] : [expectation];
  const literals: unknown[] = [];
  const read: Reader = (operand) => (literals.push(...literalsIn(operand)), toCheck(operand));
  if (hasConditionBrand(expectation)) (expectation.reread ?? expectation.rereadItems)?.(read);
  return literals;
}
