import { UsageError } from '../../base/errors';
import { indent, listSome } from '../../base/text';
import type { ElementDeclaration, SchemaModel } from '../model/components';
import { settleIdentities } from './identity';
import { markupOf, type OutputElement } from './output';
import { Prefixes } from './Prefixes';
import { writeElement } from './writeElement';
import { refuse, type WriteOptions, type Writing } from './writing';

export interface Written {
  readonly root: OutputElement;
  /** Why the object cannot be written, each with its path. */
  readonly problems: readonly string[];
  /** The paths of what was required and not given. */
  readonly filled: readonly string[];
  /** The text of the root, or of other elements in its place. Throws the problems, if any, starting with `owner`. */
  markup(owner: string, elements?: readonly OutputElement[]): string;
}

/** An element with exactly what `data` gives, and valid values for whatever else is required. */
export function writeObject(
  model: SchemaModel,
  element: ElementDeclaration,
  data: unknown,
  options: WriteOptions = {},
  fillsIds = false,
): Written {
  const [problems, filled]: [string[], string[]] = [[], []];
  const prefixes = new Prefixes(model);
  const writing: Writing = { ...options, model, prefixes, fillsIds, problems, filled, open: new Set() };
  const place = { path: element.localName, filling: [], nillables: 0, keys: [] };
  const root = writeElement(element, data, place, writing);
  const dangling = settleIdentities(root, writing);
  if (dangling.length > 0 && !fillsIds) return writeObject(model, element, data, options, true);
  for (const { path } of dangling)
    refuse(writing, path, 'it must refer to an ID, and there is none. Give an element with one');
  const markup = (owner: string, elements: readonly OutputElement[] = [root]): string => {
    if (problems.length > 0) throw problemsError(owner, problems);
    return elements.map((output) => markupOf(output, prefixes)).join('');
  };
  return { root, problems, filled, markup };
}

export function problemsError(owner: string, problems: readonly string[]): UsageError {
  if (problems.length === 1) return new UsageError(`${owner}: ${problems[0]}`);
  return new UsageError(
    `${owner}: the object does not fit the schema.\n${indent(listSome(problems, 10, String))}`,
  );
}
