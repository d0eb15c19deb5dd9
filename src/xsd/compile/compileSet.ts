import { UsageError } from '../../base/errors';
import { sha256 } from '../../base/sha256';
import { askWorker } from '../askWorker';
import type { SchemaSet } from '../load/schemaSet';
import { holdWildcards } from './ambiguity';
import { settleComponents } from './components';
import { mendDataSet, mendXmlNode } from './dotNet';
import { descendants, nodesAlong, outline, outlineOf, writeSchema, type SchemaOutline } from './outline';
import { cannotCompile, placeOf, reasonOf, whyVersion11, type Problem } from './problems';
import { isBeyondRepair, workAround } from './slips';
import { strictBase64, useStrictBase64, portablePattern } from './values';

/** A schema set that the worker has compiled. It is plain data. */
export interface Compiled {
  /** The worker knows it by this. */
  readonly key: string;
  /** The expanded names of the global elements. */
  readonly elements: readonly string[];
  /** How many different holders for wildcards there are. */
  readonly holders: number;
  /** The patterns that libxml2 got in other words. */
  readonly patterns: readonly (readonly [given: string, written: string])[];
  /** A sentence for each mistake that was worked around. */
  readonly slips: readonly string[];
}

/** libxml2 reports the problems of one stage at a time, and a repair can uncover another. */
const MAX_ROUNDS = 12;

/** With `isVendors` it reads as SOAP toolkits do, and a mistake costs only its own part. Throws a `UsageError`. */
export function compileSet(set: SchemaSet, isVendors: boolean): Compiled {
  const schemas = set.sources.map(outlineOf);
  const components = settleComponents(schemas);
  const elements = [...components.keys()].flatMap((key) => /^element (.*)/s.exec(key)?.[1] ?? []);
  const patterns = new Map<string, string>();
  for (const node of schemas.flatMap(({ root }) => descendants(root))) {
    useStrictBase64(node);
    mendDataSet(node);
    if (isVendors) mendXmlNode(node);
    const written = node.kind === 'pattern' ? node.attributes.value : undefined;
    const given = written && portablePattern(written);
    if (given && given !== written) patterns.set((node.attributes.value = given), written!);
  }
  schemas.push(strictBase64());

  const slips = new Set<string>();
  let holders = 0;
  for (let round = 1; ; round++) {
    const { key, problems } = tryCompiling(schemas);
    if (problems.length === 0) return { key, elements, holders, patterns: [...patterns], slips: [...slips] };
    const ambiguous = problems.flatMap(({ message, nodes }) =>
      message.includes('not determinist') ? nodes.slice(-1) : [],
    );
    const needed = ambiguous.length > 0 ? holdWildcards(ambiguous, schemas, components) : 0;
    holders = Math.max(holders, needed);
    if (needed > 0) continue;
    const mayRepair = isVendors && round <= MAX_ROUNDS && !whyVersion11(set);
    const fatal = problems.filter((problem) => !mayRepair || isBeyondRepair(problem, components));
    if (fatal.length > 0) throw new UsageError(cannotCompile(fatal, set));
    // Of several problems with one node, the first is the cause.
    const repaired = new Set<unknown>();
    for (const problem of problems) {
      if (repaired.has(problem.nodes.at(-1))) continue;
      repaired.add(problem.nodes.at(-1));
      const place = placeOf(problem) || 'A part of a message';
      slips.add(`${place}: ${reasonOf(problem)} ${workAround(problem, schemas, components)}`);
    }
  }
}

/**
 * libxml2 imports a namespace once, so each namespace gets one document that includes all of its schemas. The
 * documents have made-up locations, and libxml2 can open nothing else: no file and no host.
 */
function tryCompiling(schemas: readonly SchemaOutline[]): { key: string; problems: Problem[] } {
  const namespaces = [...new Set(schemas.map(({ namespace }) => namespace))];
  const locationOf = (namespace: string): string | undefined =>
    namespaces.includes(namespace) ? `namespace-${namespaces.indexOf(namespace)}` : undefined;
  const listing = (namespace: string, kind: string, targets: Record<string, string>[]): string =>
    writeSchema(
      {
        namespace,
        root: outline(
          'schema',
          {},
          targets.map((target) => outline(kind, target)),
        ),
      },
      locationOf,
    );

  const documents = schemas.map((schema, index): [string, string] => [
    String(index),
    writeSchema(schema, locationOf),
  ]);
  for (const namespace of namespaces) {
    const own = schemas.flatMap((schema, index) =>
      schema.namespace === namespace ? { schemaLocation: String(index) } : [],
    );
    documents.push([locationOf(namespace)!, listing(namespace, 'include', own)]);
  }
  const imports = namespaces.map((namespace) => ({
    ...(namespace && { namespace }),
    schemaLocation: locationOf(namespace)!,
  }));
  documents.push(['all', listing('urn:jest-wiretap:all', 'import', imports)]);

  const key = sha256(documents.map(([, text]) => text).join());
  let reply = askWorker({ key });
  while (reply.outcome === 'unknown key') reply = askWorker({ key, schema: { documents, entry: 'all' } });
  const problems = Array.from(reply.diagnostics, ({ file, xpath, message }) => {
    const schema = schemas[Number(file)];
    return { message, schema, nodes: schema && xpath ? nodesAlong(schema.root, xpath) : [] };
  });
  return { key, problems };
}
