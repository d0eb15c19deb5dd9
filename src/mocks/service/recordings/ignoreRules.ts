import { isSubjectError, UsageError } from '../../../base/errors';
import { select } from '../../../compare/selections';
import { parsePath, type Segment } from '../../../conditions/property/parsePath';
import type { Document, Node } from '../../../xml/dom';
import { parseXml } from '../../../xml/read';

/** What the option `ignore` leaves out of a request. */
export interface IgnoreRules {
  nodesIn(document: Document): { nodes: Node[]; pitfalls: () => string[] };
  /** `lengths` has, for each key, the length of the array that it indexes. */
  hasProperty(keys: readonly string[], lengths: readonly number[]): boolean;
}

export function readIgnoreRules(owner: string, rules: readonly string[]): IgnoreRules {
  const isXPath = (rule: string): boolean => rule.replace(/\[(["']).*?\1\]/g, '').includes('/');
  const xpaths = rules.filter(isXPath);
  const paths = rules
    .filter((rule) => !isXPath(rule))
    .map((rule) => {
      const { plain, extended, fault } = parsePath(owner, rule);
      if (fault) throw new UsageError(fault);
      return extended ?? plain;
    });

  const nodesIn: IgnoreRules['nodesIn'] = (document) => {
    const selections = xpaths.flatMap((ignore) => {
      try {
        return select(document, document, { ignore });
      } catch (error) {
        // One file holds many kinds of request, and not all of them declare each prefix.
        if (isSubjectError(error)) return [];
        throw error;
      }
    });
    return {
      nodes: selections.flatMap(({ actual }) => [...(actual.ignored ?? [])]),
      pitfalls: () => selections.flatMap(({ idle }) => idle.flatMap(({ pitfall }) => pitfall() ?? [])),
    };
  };
  // A slip in an XPath is reported at the user's line, and not at the first request.
  if (xpaths.length > 0) nodesIn(parseXml('<_/>'));

  return {
    nodesIn,
    hasProperty: (keys, lengths) =>
      paths.some(
        (path) =>
          path.length === keys.length && path.every((step, at) => leadsTo(step, keys[at]!, lengths[at]!)),
      ),
  };
}

function leadsTo({ kind, key }: Segment, actual: string, length: number): boolean {
  return kind === 'every' || actual === String(kind === 'fromEnd' ? length + Number(key) : key);
}
