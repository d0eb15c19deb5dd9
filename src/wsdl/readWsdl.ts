// The costly part of opening a WSDL. Only the first test file of a process needs it, unless a client asks for the files.
import { loadOnce } from '../base/loadOnce';
import { hashesOf, type Hashes } from '../xsd/load/remember';
import { schemaSetOf, type SchemaSet } from '../xsd/load/schemaSet';
import type { Operation } from './operations';
import { readFiles, strayImports } from './readFiles';
import { readOperations } from './readOperations';

export { compileSchemas } from './compileSchemas';

export interface WsdlContents {
  /** Plain data, for other test files to use. */
  readonly summary: { operations: Operation[]; hashes: Hashes; mistakes: string[] };
  schemaSet(): SchemaSet;
}

/** `copies` maps locations to paths. */
export function readWsdl(path: string, copies: ReadonlyMap<string, string>): WsdlContents {
  const files = readFiles(path, copies);
  const slips = new Set(strayImports(files));
  const operations = readOperations(
    path,
    files.map(({ root }) => root),
    slips,
  );
  return {
    summary: { operations, hashes: hashesOf(files), mistakes: [...slips] },
    schemaSet: loadOnce(() => schemaSetOf(files, 1, operations.flatMap(namesUsedBy))),
  };
}

function namesUsedBy({ input, output, faults }: Operation): string[] {
  const parts = [input, output].flatMap((shape) => (shape ? [...shape.parts, ...shape.headerParts] : []));
  return [...parts, ...faults.flatMap((fault) => fault.parts)].flatMap(
    ({ element, type }) => element ?? type ?? [],
  );
}
