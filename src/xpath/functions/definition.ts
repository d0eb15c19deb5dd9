import {
  aBoolean,
  aFunction,
  anObject,
  anything,
  aString,
  aWholeNumber,
  checkOptions,
  checkValue,
  type OptionRule,
} from '../../base/checkOptions';
import { UsageError } from '../../base/errors';
import { expandName, shortName } from '../names';
import { parseSequenceType, type SequenceType } from '../values/sequenceType';

/** The context item, its position from 1, and the size of the sequence that it is in. */
export interface Focus {
  item: unknown;
  position: number;
  size: number;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the XPath types are strings, so these are the caller's to type
export type Callee = (this: Focus, ...args: any[]) => unknown;

export interface FunctionTypes {
  /** A sequence type for each argument, such as `'xs:string?'` or `'element()*'`. */
  args?: readonly string[];
  /** The sequence type of the result, or `'empty-sequence()'`. */
  returns?: string;
  /** Makes the later arguments optional. */
  minArgs?: number;
  /** Repeats the last type. It may be `Infinity`. */
  maxArgs?: number;
}

export interface FunctionDefinition extends FunctionTypes {
  /** `Q{uri}local`, or `prefix:local` with a configured or standard prefix. */
  name: string;
  /** Makes `this` in `call` the focus: `{ item, position, size }`. */
  usesFocus?: boolean;
  call: Callee;
}

/** What is `undefined` has no declared type. */
export interface Signature {
  readonly name: string;
  readonly params: readonly SequenceType[] | undefined;
  readonly returns: SequenceType | undefined;
  readonly minArgs: number;
  readonly maxArgs: number;
  readonly usesFocus: boolean;
  /** Of a standard function that works on items, which keep their types, and not on JavaScript's values. */
  readonly takesItems?: boolean;
}

export interface Definition extends Signature {
  readonly call: Callee;
  /** Equal for two definitions of a name whose calls compile to the same program. */
  readonly shape: string;
  /** Of a fake: whether it also serves the application's own calls to fontoxpath. */
  readonly directCalls?: boolean;
}

/** By expanded name, oldest first. */
export type Definitions = Map<string, readonly Definition[]>;

export const TYPE_RULES: Record<string, OptionRule> = {
  args: [
    'an array of types',
    (value) => Array.isArray(value) && value.every((each) => typeof each === 'string'),
  ],
  returns: aString,
  minArgs: aWholeNumber(0),
  maxArgs: ['a whole number or Infinity', (value) => value === Infinity || aWholeNumber(0)[1](value)],
  call: aFunction,
};

export function checkDefinition(owner: string, definition: FunctionDefinition): void {
  checkValue(`${owner}: the definition`, definition, anObject);
  checkOptions(owner, definition, { name: anything, ...TYPE_RULES, usesFocus: aBoolean });
  checkValue(`${owner}: "call"`, definition.call, aFunction);
}

export function toDefinition(owner: string, given: FunctionDefinition): Definition {
  const { args, call, usesFocus = false } = given;
  const name = expandName(owner, given.name);
  const where = `${owner} ${shortName(name)}`;
  const params = args?.map((type) => parseSequenceType(where, type));
  const returns = given.returns === undefined ? undefined : parseSequenceType(where, given.returns);
  const { minArgs = args?.length ?? 0, maxArgs = args?.length ?? Infinity } = given;
  const refuse = (problem: string): never => {
    throw new UsageError(`${where}: ${problem}`);
  };
  if (minArgs > maxArgs) refuse(`minArgs is ${minArgs}, but it takes at most ${maxArgs}. Set maxArgs too.`);
  if (args && maxArgs < args.length) refuse(`maxArgs is ${maxArgs}, but args has ${args.length} types.`);
  if (args?.length === 0 && maxArgs > 0) refuse('maxArgs repeats the last type in args, which is empty.');
  const shape = JSON.stringify([params, returns, usesFocus]);
  return { name, params, returns, minArgs, maxArgs, usesFocus, call, shape };
}

/** A later definition wins, so an earlier one that it covers is dropped. */
export function addDefinition(definitions: Definitions, added: Definition): void {
  const others = (definitions.get(added.name) ?? []).filter(
    ({ minArgs, maxArgs }) => minArgs < added.minArgs || maxArgs > added.maxArgs,
  );
  definitions.set(added.name, [...others, added]);
}

export function findDefinition(
  definitions: Definitions,
  name: string,
  arity: number,
): Definition | undefined {
  return definitions.get(name)?.findLast(({ minArgs, maxArgs }) => minArgs <= arity && arity <= maxArgs);
}

export function paramAt({ params }: Pick<Signature, 'params'>, index: number): SequenceType | undefined {
  return params && (params[index] ?? params.at(-1));
}

/** As in `Q{urn:eg}pad(xs:string, [xs:integer], …) as xs:string`. */
export function describeSignature(signature: Signature): string {
  const { name, params, returns, minArgs, maxArgs } = signature;
  const shown = Math.max(params?.length ?? 0, maxArgs === Infinity ? minArgs : maxArgs);
  const parts = Array.from({ length: Math.min(shown, 12) }, (_, index) => {
    const text = paramAt(signature, index)?.text ?? 'item()*';
    return index < minArgs ? text : `[${text}]`;
  });
  if (maxArgs > parts.length) parts.push('…');
  return `${shortName(name)}(${parts.join(', ')})${returns ? ` as ${returns.text}` : ''}`;
}
