import type { Element } from '../xml/dom';

/** An `xs:schema` as it was written, and the namespace of what it declares. */
export interface SchemaSource {
  readonly element: Element;
  /** A schema with no namespace of its own takes that of the one that includes it. */
  readonly namespace: string;
}
