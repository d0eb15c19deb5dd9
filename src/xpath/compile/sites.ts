// A site is one call from a program to JavaScript. This is XPath's side of it; ../callSite.ts is the other.
import type { Environment } from '../Environment';
import { paramAt, type Definition, type Signature } from '../functions/definition';
import { ast, type Ast } from '../syntax/ast';
import {
  arrayOf,
  atomicType,
  castAs,
  contextItem,
  fn,
  ifThenElse,
  isInstance,
  mapEach,
  operation,
} from '../syntax/build';
import { ANY_SEQUENCE, isMany, type SequenceType } from '../values/sequenceType';
import { canRefuseText, convert, localNameOf, surelyFits, withValidText } from './conversion';
import { callSite } from './trampolines';
import { yieldOf, yieldOfType } from './yields';

export interface Site {
  readonly signature: Signature;
  readonly params: readonly (SequenceType | undefined)[];
  readonly origin: 'fake' | 'library' | 'standard';
  readonly find: (environment: Environment) => Definition;
  /** The one argument that the trampoline itself can find to be of the wrong type. */
  readonly uncheckedArgument: number;
  /** For each argument, whether it travels as the text of its nodes, to be cast in JavaScript. */
  readonly readsText: readonly boolean[];
}

/** What a program needs beside its body. */
export interface Output {
  readonly sites: Site[];
  declare(declaration: Ast): void;
  callPrelude(localName: string, argument: Ast): Ast;
}

/** Whether the values of a type are strings, numbers or booleans, which travel as they are. */
function isDirect(type: SequenceType | undefined): boolean {
  return type?.item.kind === 'atomic' && yieldOfType(type) !== undefined;
}

/** The type as which a result comes back from JavaScript. It is cast if that is not the declared one. */
export function carrierOf({ item }: SequenceType): string {
  if (item.kind === 'node') return 'node()';
  if (item.kind !== 'atomic' || item.localName === 'numeric' || item.localName === 'QName') return 'item()';
  if (item.family === 'boolean' || item.family === 'number') return `xs:${item.localName}`;
  return item.family === 'integer' ? 'xs:integer' : 'xs:string';
}

export function encoded(value: Ast, output: Output): Ast {
  if (yieldOf(value)) return value;
  const tests = [ast('anyKindTest'), atomicType('string'), atomicType('numeric')];
  const isPlain = tests
    .map((type) => isInstance(contextItem, type))
    .reduce((a, b) => operation('orOp', a, b));
  return mapEach(value, ifThenElse(isPlain, contextItem, output.callPrelude('encode', contextItem)));
}

export function decoded(value: Ast, output: Output): Ast {
  const isTagged = isInstance(contextItem, ast('anyArrayTest'));
  return mapEach(value, ifThenElse(isTagged, output.callPrelude('decode', contextItem), contextItem));
}

export function compileSite(
  target: Pick<Site, 'signature' | 'origin' | 'find'>,
  args: readonly Ast[],
  focus: readonly Ast[],
  output: Output,
): Ast {
  const { signature } = target;
  const params = args.map((_, index) => paramAt(signature, index));
  const needsCheck = params.map((type, index) => isDirect(type) && !surelyFits(args[index]!, type!));
  const uncheckedArgument = needsCheck.lastIndexOf(true);
  const readsText = params.map(
    (type, index) => isDirect(type) && canRefuseText(type) && yieldOf(args[index]!) === 'nodes',
  );
  const site = output.sites.push({ ...target, params, uncheckedArgument, readsText }) - 1;

  const passed = args.map((given, index) => {
    const type = params[index];
    if (readsText[index]) return given;
    const argument = canRefuseText(type) ? withValidText(given, type!, site, index) : given;
    const converted = (): Ast => convert(argument, type!, `#${site}#${index}`, output);
    if (isDirect(type)) return needsCheck[index] && index !== uncheckedArgument ? converted() : argument;
    const kind = type?.item.kind;
    // Inside an array, attributes are let through too.
    return arrayOf(
      encoded(
        kind === 'atomic' ? converted() : kind === 'anyAtomic' ? fn('data', argument) : argument,
        output,
      ),
    );
  });
  // The number of items is checked in JavaScript, which can say how many there were.
  const types = params.map((type, index) =>
    !isDirect(type) ? 'array(*)' : `xs:${readsText[index] ? 'string' : localNameOf(type!)}*`,
  );
  if (signature.usesFocus) {
    const [item, position, size] = focus as [Ast, Ast, Ast];
    passed.push(arrayOf(encoded(item, output)), position, size);
    types.push('array(*)', 'xs:integer', 'xs:integer');
  }

  const { returns = ANY_SEQUENCE } = signature;
  const carrier = carrierOf(returns);
  const result = callSite(site, types, carrier + (carrier === 'item()' ? '*' : returns.occurrence), passed);
  return { ...fromCarrier(result, carrier, returns, output), yields: yieldOfType(returns) };
}

function fromCarrier(result: Ast, carrier: string, type: SequenceType, output: Output): Ast {
  const { item } = type;
  if (carrier === 'item()') return item.kind === 'empty' ? result : decoded(result, output);
  if (item.kind !== 'atomic' || carrier === `xs:${item.localName}`) return result;
  return isMany(type) ? mapEach(result, castAs(contextItem, item.localName)) : castAs(result, item.localName);
}
