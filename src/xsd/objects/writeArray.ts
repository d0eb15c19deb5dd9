import { expandedName } from '../../xml/qname';
import { ANY_TYPE, SOAP_ENCODING_11 } from '../model/builtIns';
import type { Type } from '../model/components';
import type { ArrayOf } from '../model/encodedArrays';
import type { OutputElement } from './output';
import type { WriteChild } from './writeChildren';
import { ownAttribute } from './writeValue';
import { refuse, type Writing } from './writing';

/** Adds the items of a SOAP-encoded array to its element. Several dimensions are given as arrays of arrays. */
export function writeArray(
  { item, dimensions }: ArrayOf,
  given: unknown,
  path: string,
  output: OutputElement,
  writeChild: WriteChild,
  writing: Writing,
): void {
  const sizes: number[] = [];
  const addItems = (value: unknown, itemsPath: string, dimension: number): void => {
    if (dimension === dimensions) return void output.children.push(writeChild(item, value, itemsPath));
    const items: unknown[] = Array.isArray(value) ? value : value === undefined ? [] : [value];
    if ((sizes[dimension] ??= items.length) !== items.length)
      refuse(writing, itemsPath, `it must be as long as the other rows, which have ${sizes[dimension]}`);
    for (const [index, inner] of items.entries()) addItems(inner, `${itemsPath}[${index}]`, dimension + 1);
  };
  addItems(given, path, 0);
  const allSizes = Array.from({ length: dimensions }, (_, dimension) => sizes[dimension] ?? 0);

  const { encoding = SOAP_ENCODING_11 } = writing;
  if (encoding === SOAP_ENCODING_11) {
    const arrayType = `${itemTypeName(item.type)}[${allSizes.join(',')}]`;
    output.attributes.push(ownAttribute(expandedName(encoding, 'arrayType'), arrayType, 'QName'));
  } else {
    output.attributes.push(
      ownAttribute(expandedName(encoding, 'itemType'), item.type.name ?? ANY_TYPE.name!, 'QName'),
      ownAttribute(expandedName(encoding, 'arraySize'), allSizes.join(' ')),
    );
  }
}

function itemTypeName(type: Type): string {
  if (type.name !== undefined || type.kind === 'simple' || !type.arrayOf) return type.name ?? ANY_TYPE.name!;
  return `${itemTypeName(type.arrayOf.item.type)}[${','.repeat(type.arrayOf.dimensions - 1)}]`;
}
