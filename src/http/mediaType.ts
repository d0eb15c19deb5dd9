export interface MediaType {
  /** In lower case and without parameters, such as `text/xml`; empty when there is no header. */
  readonly essence: string;
  readonly parameters: ReadonlyMap<string, string>;
}

const PARAMETER = /;\s*([^\s;=]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))/g;

/** Reads a `Content-Type` or `Content-Disposition` value. It never refuses one: clients send sloppy headers. */
export function parseMediaType(header = ''): MediaType {
  const parameters = new Map<string, string>();
  for (const [, name, quoted, bare] of header.matchAll(PARAMETER)) {
    parameters.set(name!.toLowerCase(), quoted?.replace(/\\(["\\])/g, '$1') ?? bare!.trim());
  }
  return { essence: header.split(';', 1)[0]!.trim().toLowerCase(), parameters };
}
