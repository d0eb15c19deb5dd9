import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { isUsageError, UsageError } from '../base/errors';
import { fileState } from '../base/fileState';
import { loadOnce } from '../base/loadOnce';
import { indent } from '../base/text';
import { placesOf } from '../lifecycle/placesOf';
import { startWorker } from '../xsd/askWorker';
import type { Compiled } from '../xsd/compile/compileSet';
import { areUnchanged, remember, type Hashes } from '../xsd/load/remember';
import type { SchemaSet } from '../xsd/load/schemaSet';
import type { SchemaSource } from '../xsd/sources';
import type { Operation } from './operations';
import { validatorFor, type Validator } from './validator';

/** A WSDL with all that it imports. The services of a test file share it. */
export interface Wsdl {
  readonly path: string;
  readonly name: string;
  readonly operations: readonly Operation[];
  /** Compiled on first use. `undefined` when no operation has a style that libxml2 can check. */
  validator(): Validator | undefined;
  /** Its files and schemas, with the standard ones. A test file that is not the first to open it parses them only now. */
  schemaSet(): SchemaSet;
  sources(): readonly SchemaSource[];
  /** A sentence for each mistake of the WSDL that was worked around. Complete once `validator` has run. */
  readonly slips: ReadonlySet<string>;
}

const reader = loadOnce(() => require('./readWsdl') as typeof import('./readWsdl'));

const loaded = fileState('wsdls', () => new Map<string, { wsdl: Wsdl; hashes: Hashes }>());

/** With `willValidate`, libxml2 starts up while the files are read. */
export function loadWsdl(
  location: string | URL,
  imports: Record<string, string | URL>,
  willValidate = false,
): Wsdl {
  const path = findFile('wsdl', location);
  const copies = Object.entries(imports).map(([from, to]) => [from, findFile('wsdlImports', to)] as const);
  const key = JSON.stringify([path, copies]);
  const known = loaded().get(key);
  if (known && areUnchanged(known.hashes)) return known.wsdl;

  const contents = loadOnce(() => reader().readWsdl(path, new Map(copies)));
  const { operations, hashes, mistakes } = remember(key, () => {
    if (willValidate) startWorker();
    return contents().summary;
  });
  const slips = new Set(mistakes);
  const schemaSet = (): SchemaSet => contents().schemaSet();
  const shapes = operations
    .flatMap(({ input, output }) => (output ? [input, output] : input))
    .filter(({ wasUnchecked }) => !wasUnchecked);

  const validator = loadOnce(() => {
    const compile = (): Compiled => reader().compileSchemas(schemaSet(), shapes);
    try {
      // The files were compared a moment ago, so their hashes can be part of the key.
      const { compiled } = remember(key + hashes, () => ({ compiled: compile(), hashes: [] }));
      for (const slip of compiled.slips) slips.add(slip);
      return validatorFor(compiled, shapes, compile);
    } catch (error) {
      if (!isUsageError(error)) throw error;
      throw new UsageError(
        `No message can be validated against ${path}. ${error.message}\n` +
          `Mend the schema, or go without validation: { validate: false }.`,
      );
    }
  });
  const wsdl: Wsdl = {
    path,
    name: basename(path),
    operations,
    validator: () => (shapes.length > 0 ? validator() : undefined),
    schemaSet,
    sources: () => schemaSet().sources,
    slips,
  };
  loaded().set(key, { wsdl, hashes });
  return wsdl;
}

function findFile(option: string, location: string | URL): string {
  const text = String(location);
  if (/^https?:/i.test(text)) {
    throw new UsageError(
      `"${option}" must name a local file, but it is ${text}. Nothing is fetched: save a copy.`,
    );
  }
  const places = placesOf(text);
  const found = places.find((place) => existsSync(place));
  if (found) return found;
  if (text.trimStart().startsWith('<'))
    throw new UsageError(`"${option}" must be a path or a file URL, not the XML itself.`);
  throw new UsageError(`"${option}" names a file that does not exist. Tried:\n${indent(places.join('\n'))}`);
}
