import { readFileSync, statSync } from 'node:fs';
import { messageOf, UsageError } from '../../base/errors';
import { sha256 } from '../../base/sha256';
import { decodeXml } from '../../xml/decode';
import { rootOf, type Document, type Element } from '../../xml/dom';
import { checkSize } from '../../xml/input/limits';
import { parseXml } from '../../xml/input/parse';

/** A schema or a WSDL. */
export interface SchemaFile {
  /** Text that was given as such has no path and no hash, and neither has a standard schema. */
  readonly path?: string;
  readonly hash?: string;
  readonly isStandard?: boolean;
  readonly text: string;
  /** Without the white space between tags. */
  readonly root: Element;
  /** The file behind each of its imports, includes and redefines that has a location. */
  readonly targets: Map<Element, SchemaFile>;
}

export function fileOfText(text: string): SchemaFile {
  return { text, root: rootOf(withoutIndentation(text)), targets: new Map() };
}

/** Indentation means nothing in a schema, and is half of its nodes. An error must show the text as it is. */
function withoutIndentation(text: string): Document {
  try {
    return parseXml(text.replace(/>[ \t\r\n]+</g, '><'));
  } catch {
    return parseXml(text);
  }
}

/** `described` is how an error names it. */
export function readSchemaFile(path: string, described = path): SchemaFile {
  try {
    checkSize(statSync(path).size);
    const bytes = readFileSync(path);
    return { ...fileOfText(decodeXml(bytes)), path, hash: sha256(bytes) };
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new UsageError(
      `Cannot read ${described}: ${isMissing ? 'there is no such file.' : messageOf(error)}`,
    );
  }
}
