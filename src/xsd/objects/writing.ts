// What the steps of writing one object share.
import { asBytes, tagOf } from '../../base/kinds';
import { didYouMean } from '../../base/nearestName';
import { print } from '../../base/print';
import { listSome } from '../../base/text';
import { isLiteral } from '../../conditions/asCondition';
import { isNode } from '../../xml/dom';
import { isXmlProvider } from '../../xml/source';
import type { IdentityConstraint, SchemaModel, Type } from '../model/components';
import type { Prefixes } from './Prefixes';

export interface WriteOptions {
  /** The namespace of the SOAP encoding in use, if any. */
  readonly encoding?: string;
  /** Sends bytes beside the XML, and gives the `href` that leads to them. */
  readonly attach?: (bytes: Buffer) => string;
}

export interface Writing extends WriteOptions {
  readonly model: SchemaModel;
  readonly prefixes: Prefixes;
  /** Whether optional IDs are filled too, because an IDREF needs one. */
  readonly fillsIds: boolean;
  /** Each starts with its path. */
  readonly problems: string[];
  /** The paths of what was required and not given, without what lies inside those. */
  readonly filled: string[];
  /** The objects that are being written, to notice one that contains itself. */
  readonly open: Set<unknown>;
}

export interface Place {
  /** Such as `Order.lines[0].sku`. */
  readonly path: string;
  /** The types of the elements around it that are filled, and how many of those might have been nil. */
  readonly filling: readonly Type[];
  readonly nillables: number;
  /** The `xs:key`s in force, whose fields are required whatever their declarations say. */
  readonly keys: readonly IdentityConstraint[];
}

/** As the value of a key, asks for an optional element and leaves its content to be filled. */
export const FILL = Symbol('fill');

export type Fields = ReadonlyMap<string, unknown>;

/** An object with keys to write, as opposed to a value, XML or an expectation. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return (
    tagOf(value) === 'Object' &&
    isLiteral(value) &&
    !isNode(value) &&
    !isXmlProvider(value) &&
    !asBytes(value)
  );
}

export function refuse({ problems }: Writing, path: string, problem: string): undefined {
  problems.push(`${path}: ${problem}${/[.?]$/.test(problem) ? '' : '.'}`);
  return undefined;
}

/** `noun` is what the names are, such as "key". */
export function unknownName(noun: string, name: string, known: readonly string[]): string {
  const list = listSome(known, 40, String).replaceAll('\n', ', ');
  const choice = known.length === 0 ? `It has no ${noun}s.` : `The ${noun}s are ${list}.`;
  return `unknown ${noun} ${print(name)}.${didYouMean(name, known)} ${choice}`;
}
