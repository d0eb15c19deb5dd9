// What compiling adds to a schema, and validating has to know of.

export const OWN_NAMESPACE = 'urn:jest-wiretap';

/** The pattern of the type that stands in for xs:base64Binary. */
export const BASE64_ALPHABET = '[A-Za-z0-9+/= ]*';

/** The element that holds a wildcard. A number follows, by which the holders of one content model differ. */
export const HOLDER = 'jest-wiretap.any';

export function holderNumber(name: string | undefined): number | undefined {
  return name?.startsWith(HOLDER) ? Number(name.slice(HOLDER.length)) : undefined;
}

/** libxml2 refuses a namespace that is no URI, so spaces and the like are escaped in schemas and documents alike. */
export function asUri(namespace: string): string {
  return namespace.replace(/[^!-~]|["<>[\\\]^`{|}]/gu, encodeURIComponent);
}
