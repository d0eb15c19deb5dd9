import { UsageError } from '../../base/errors';
import { indent, listSome } from '../../base/text';
import type { ElementDeclaration, SchemaModel } from '../model/components';
import { settleIdentities } from './identity';
import { markupOf, type OutputElement } from './output';
import { Prefixes } from './Prefixes';
import { writeElement } from './writeElement';
import { refuse, type Writing } from './writing';

export interface WriteOptions {
  /** The namespace of the SOAP encoding to use. */
  readonly encoding?: string;
  /** Gives the elements to write out in place of the root, such as its children. */
  readonly finish?: (root: OutputElement) => OutputElement[];
}

export interface Written {
  /** Why the object cannot be written, each with its path. */
  readonly problems: readonly string[];
  /** The paths of what was required and not given. */
  readonly filled: readonly string[];
  /** Throws the problems, if there are any, as a usage error that starts with `owner`. */
  markup(owner: string): string;
}

/** An element with exactly what `data` gives, and valid values for whatever else is required. */
export function writeObject(
  model: SchemaModel,
  element: ElementDeclaration,
  data: unknown,
  options: WriteOptions = {},
): Written {
  const { encoding, finish = (root) => [root] } = options;
  const attempt = (fillsIds: boolean): Written => {
    const prefixes = new Prefixes(model);
    const writing: Writing = {
      model,
      encoding,
      prefixes,
      fillsIds,
      problems: [],
      filled: [],
      open: new Set(),
    };
    const root = writeElement(
      element,
      data,
      { path: element.localName, filling: [], nillables: 0, keys: [] },
      writing,
    );
    const dangling = settleIdentities(root, writing);
    if (dangling.length > 0 && !fillsIds) return attempt(true);
    for (const { path } of dangling)
      refuse(writing, path, 'it must refer to an ID, and there is none. Give an element with one');
    const { problems, filled } = writing;
    return {
      problems,
      filled,
      markup(owner) {
        if (problems.length > 0) throw problemsError(owner, problems);
        return finish(root)
          .map((output) => markupOf(output, prefixes))
          .join('');
      },
    };
  };
  return attempt(false);
}

export function problemsError(owner: string, problems: readonly string[]): UsageError {
  if (problems.length === 1) return new UsageError(`${owner}: ${problems[0]}`);
  return new UsageError(
    `${owner}: the object does not fit the schema.\n${indent(listSome(problems, 10, String))}`,
  );
}
