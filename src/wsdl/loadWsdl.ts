import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf, UsageError } from '../base/errors';
import { fileState } from '../base/fileState';
import { indent } from '../base/text';
import { testFilePath } from '../lifecycle/testFile';
import { readImportTree, type ContractFile } from './importTree';
import { readOperations, type Operation } from './operations';
import { sourcesOf } from './schemaSet';
import type { SchemaSource } from '../xsd/sources';
import { compileValidator, type Validator } from './validator';

/** A WSDL with all that it imports. The services of a test file share it. */
export interface Wsdl {
  readonly name: string;
  readonly files: readonly ContractFile[];
  readonly operations: readonly Operation[];
  /** Compiled on first use. `undefined` when no operation has a style that a schema can check. */
  validator(): Validator | undefined;
  /** Its schemas, with the standard ones. A schema comes before one that it redefines. */
  sources(): SchemaSource[];
  /** A sentence for each mistake of the WSDL that was worked around. Complete once `validator` has run. */
  readonly slips: ReadonlySet<string>;
  readonly warnings: Set<string>;
}

const loaded = fileState('wsdls', () => new Map<string, Wsdl>());

export function loadWsdl(location: string | URL, imports: Record<string, string | URL>): Wsdl {
  const path = findFile('wsdl', location);
  const copies = Object.entries(imports).map(([from, to]) => [from, findFile('wsdlImports', to)] as const);
  const key = JSON.stringify([path, copies]);
  const known = loaded().get(key);
  if (known?.files.every(isUnchanged)) return known;

  const files = readImportTree(path, new Map(copies));
  const slips = new Set<string>();
  const operations = readOperations(
    path,
    files.map(({ root }) => root),
    slips,
  );
  let validator: Validator | undefined;
  const wsdl: Wsdl = {
    name: basename(path),
    files,
    operations,
    validator: () => (validator ??= compile(files, operations)),
    sources: () => sourcesOf(files),
    slips,
    warnings: new Set(),
  };
  loaded().set(key, wsdl);
  return wsdl;
}

function isUnchanged({ path, bytes }: ContractFile): boolean {
  return existsSync(path) && readFileSync(path).equals(bytes);
}

function compile(files: readonly ContractFile[], operations: readonly Operation[]): Validator | undefined {
  const shapes = operations.flatMap(({ input, output }) => (output ? [input, output] : input));
  const verifiable = shapes.filter(({ unverifiable }) => !unverifiable);
  try {
    return verifiable.length > 0 ? compileValidator(files, verifiable) : undefined;
  } catch (error) {
    throw new UsageError(
      `No message can be validated against ${files[0]!.path}. ${messageOf(error)}\n` +
        `Mend the schema, or go without validation: { validate: false }.`,
    );
  }
}

/** A relative path is tried beside the test file, then in the working directory. */
function findFile(option: string, location: string | URL): string {
  const text = String(location);
  if (/^https?:/i.test(text)) {
    throw new UsageError(
      `"${option}" must name a local file, but it is ${text}. Nothing is fetched: save a copy.`,
    );
  }
  const testFile = testFilePath();
  const places = /^file:/i.test(text)
    ? [fileURLToPath(text)]
    : [...new Set([...(testFile ? [resolve(dirname(testFile), text)] : []), resolve(text)])];
  const found = places.find((place) => existsSync(place));
  if (found) return found;
  if (text.trimStart().startsWith('<'))
    throw new UsageError(`"${option}" must be a path or a file URL, not the XML itself.`);
  throw new UsageError(`"${option}" names a file that does not exist. Tried:\n${indent(places.join('\n'))}`);
}
