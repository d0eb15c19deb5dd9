// XPath's conversion of an argument to an atomic type, written so that an error says which argument it was.
import { INTERNAL } from '../names';
import { ast, type Ast } from '../syntax/ast';
import {
  atomicType,
  call,
  castAs,
  contextItem,
  fn,
  functionName,
  ifThenElse,
  isInstance,
  mapEach,
  occurring,
  parameter,
  variable,
} from '../syntax/build';
import type { SequenceType } from '../values/sequenceType';
import type { Output } from './sites';
import { callRefusal } from './trampolines';
import { yieldOf } from './yields';

export function localNameOf({ item }: SequenceType): string {
  return (item as { localName: string }).localName;
}

/** A node is cast to any type, and an error in that is no type error. */
export function surelyFits(argument: Ast, type: SequenceType): boolean {
  const yields = yieldOf(argument);
  if (yields === 'nodes' || yields === localNameOf(type)) return true;
  return (
    argument.kind === 'integerConstantExpr' && /^(integer|decimal|double|numeric)$/.test(localNameOf(type))
  );
}

export function canRefuseText(type: SequenceType | undefined): boolean {
  return type?.item.kind === 'atomic' && type.item.family !== 'string' && type.item.localName !== 'QName';
}

/** fontoxpath's error for a node that cannot be cast does not say where it was, so its text is tried first. */
export function withValidText(value: Ast, type: SequenceType, site: number, index: number): Ast {
  const yields = yieldOf(value);
  if (yields === 'number' || yields === 'boolean' || yields === 'string') return value;
  const isValid = castAs(contextItem, localNameOf(type).replace('numeric', 'double'), 'castableExpr');
  const checked = ifThenElse(isValid, contextItem, callRefusal(site, index, contextItem));
  const isUntyped = isInstance(contextItem, atomicType('untypedAtomic'));
  return mapEach(fn('data', value), ifThenElse(isUntyped, checked, contextItem));
}

/** Sends a value through a typed identity function, whose name tells in an error which argument it was. */
export function convert(value: Ast, type: SequenceType, name: string, output: Output): Ast {
  const declared = ast('typeDeclaration', occurring(atomicType(localNameOf(type)), '*'));
  output.declare(
    ast('functionDecl', [
      functionName(INTERNAL, name),
      ast('paramList', [parameter('value', declared)]),
      ast('functionBody', [variable('value')]),
    ]),
  );
  return call(INTERNAL, name, value);
}
