// Finds what in a `data` pattern could never match, since a negation would pass for that alone.
import { isLiteral } from '../../conditions/asCondition';
import { hasConditionBrand, type Reader } from '../../conditions/check';
import { isObjectContaining } from '../../conditions/equality';
import { toCheck } from '../../conditions/toCheck';
import { ANY_TYPE } from '../model/builtIns';
import type { ElementDeclaration, SchemaModel, Type } from '../model/components';
import { possibleTypes } from '../model/derivation';
import { typeCalled, unknownType } from './chooseType';
import { keysOf, layoutOf } from './layout';
import { isOtherAttribute } from './writeValue';
import { isRecord, unknownName } from './writing';

/** A line for each key that the schema lacks, and for each value of a shape that the data never has. */
export function patternProblems(model: SchemaModel, root: ElementDeclaration, pattern: unknown): string[] {
  const problems: string[] = [];

  function checkElement(
    element: ElementDeclaration,
    repeats: boolean,
    expected: unknown,
    path: string,
  ): void {
    if (expected === null || expected === undefined) return;
    if (isObjectContaining(expected)) return checkElement(element, repeats, expected.sample, path);
    if (!isLiteral(expected))
      return forOperands(expected, (operand) => checkElement(element, repeats, operand, path));
    const { type } = element;
    if (Array.isArray(expected) && repeats)
      return expected.forEach((item, index) => checkElement(element, false, item, `${path}[${index}]`));
    if (type.kind === 'complex' && type.arrayOf)
      return checkElement(
        type.arrayOf.item,
        true,
        Array.isArray(expected) ? expected.flat(type.arrayOf.dimensions - 1) : expected,
        path,
      );
    if (isRecord(expected)) return checkKeys(element, expected, path);
    if (type === ANY_TYPE) return;
    if (Array.isArray(expected)) problems.push(`${path}: it occurs only once, so it is never an array.`);
    else if (!keysOf(type).includes('$value'))
      problems.push(`${path}: it is an object, and never a plain value.`);
  }

  function checkKeys(element: ElementDeclaration, expected: Record<string, unknown>, path: string): void {
    const { $type } = expected;
    const named = typeof $type === 'string' ? typeCalled($type, element, model) : undefined;
    if (typeof $type === 'string' && !named)
      return void problems.push(`${path}.$type: ${unknownType($type, element, model)}`);
    const own = named ?? element.type;
    const candidates = (): Type[] => (named ? [named] : [own, ...possibleTypes(element, model)]);
    for (const [key, value] of Object.entries(expected)) {
      if (key === '$type') continue;
      const owner = keysOf(own).includes(key) ? own : candidates().find((type) => keysOf(type).includes(key));
      if (!owner) {
        problems.push(`${path}: ${unknownName('key', key, [...new Set(candidates().flatMap(keysOf))])}`);
        continue;
      }
      const { elements, ranges, attributesKey } = layoutOf(owner);
      const child = elements.get(key);
      if (child) checkElement(child, ranges.get(key)!.max > 1, value, `${path}.${key}`);
      else if (key === attributesKey) checkAttributes(candidates(), value, `${path}.${key}`);
      else if (key === '$xml' && value !== undefined && [value].flat().some(isLiteral))
        problems.push(`${path}.$xml: it holds nodes, so give a condition, such as contains(equalsXml(…)).`);
    }
  }

  function checkAttributes(types: readonly Type[], expected: unknown, path: string): void {
    const keys = [...new Set(types.flatMap((type) => [...layoutOf(type).attributes.keys()]))];
    for (const key of isRecord(expected) ? Object.keys(expected) : []) {
      if (!keys.includes(key) && !types.some((type) => isOtherAttribute(type, key)))
        problems.push(`${path}: ${unknownName('attribute', key, keys)}`);
    }
  }

  checkElement(root, false, pattern, root.localName);
  return problems;
}

/** Visits what `not`, `anyOf`, `everyItem` and their kin were given. */
function forOperands(expectation: unknown, visit: (operand: unknown) => void): void {
  const read: Reader = (operand) => (visit(operand), toCheck(operand));
  if (hasConditionBrand(expectation)) (expectation.reread ?? expectation.rereadItems)?.(read);
}
