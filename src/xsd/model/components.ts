// A schema as data. References are resolved, and what a type inherits is folded into it.
// A `name` is an expanded name: `Q{uri}local`, or the bare name for no namespace.

export type Type = SimpleType | ComplexType;

export type Derivation = 'extension' | 'restriction';

export interface Facets {
  /** QNames among them are expanded names. */
  readonly enumeration?: readonly string[];
  /** One for each step of derivation. A value matches all of them. */
  readonly patterns: readonly string[];
  readonly whiteSpace: string;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly totalDigits?: number;
  readonly fractionDigits?: number;
  readonly minInclusive?: string;
  readonly minExclusive?: string;
  readonly maxInclusive?: string;
  readonly maxExclusive?: string;
}

export interface SimpleType {
  readonly kind: 'simple';
  readonly name?: string;
  readonly base?: Type;
  /** The local name of the nearest built-in type. A list or a union has `anySimpleType`. */
  readonly builtIn: string;
  readonly facets: Facets;
  /** Set for a list. */
  readonly item?: SimpleType;
  /** Set for a union. */
  readonly members?: readonly SimpleType[];
}

export interface ComplexType {
  readonly kind: 'complex';
  readonly name?: string;
  readonly base?: Type;
  readonly derivation?: Derivation;
  readonly isAbstract?: boolean;
  readonly isMixed?: boolean;
  /** The kinds of derivation that may not stand in for it. */
  readonly blocks?: readonly string[];
  readonly attributes: readonly AttributeUse[];
  readonly anyAttribute?: Wildcard;
  /** Set for simple content. */
  readonly text?: SimpleType;
  readonly particle?: Particle;
  /** Set for a SOAP-encoded array. */
  readonly arrayOf?: { readonly item: ElementDeclaration; readonly dimensions: number };
}

export interface Declaration {
  readonly name: string;
  readonly namespace: string;
  readonly localName: string;
  readonly fixed?: string;
  readonly default?: string;
}

export interface AttributeUse extends Declaration {
  readonly type: SimpleType;
  readonly isRequired: boolean;
}

export interface ElementDeclaration extends Declaration {
  readonly kind: 'element';
  readonly type: Type;
  readonly isNillable?: boolean;
  readonly isAbstract?: boolean;
  readonly blocks?: readonly string[];
  /** The members of its substitution group, at any depth. */
  readonly substitutes?: readonly ElementDeclaration[];
  readonly constraints?: readonly IdentityConstraint[];
}

/** Local names, `*`, `@name`, and '' for the `//` that a path may start with. */
export type Steps = readonly string[];

export interface IdentityConstraint {
  readonly kind: 'unique' | 'key' | 'keyref';
  /** The local name of a key, or of the key that a keyref refers to. */
  readonly key: string;
  /** The selector and each field are lists of alternatives. */
  readonly selector: readonly Steps[];
  readonly fields: readonly (readonly Steps[])[];
}

export interface Wildcard {
  readonly kind: 'any';
  /** The namespaces that it takes, or with `isNegated` those that it does not. '' is no namespace. */
  readonly namespaces: readonly string[];
  readonly isNegated: boolean;
  readonly isStrict: boolean;
}

export interface Group {
  readonly kind: 'sequence' | 'choice' | 'all';
  readonly particles: readonly Particle[];
}

export interface Particle {
  readonly min: number;
  /** `Infinity` for unbounded. */
  readonly max: number;
  readonly term: ElementDeclaration | Group | Wildcard;
}

export interface SchemaModel {
  element(name: string): ElementDeclaration | undefined;
  /** Built-in types and those of SOAP encoding included. */
  type(name: string): Type | undefined;
  /** The names of the schemas' own top-level elements or types. */
  names(kind: 'element' | 'type'): readonly string[];
  /** The namespaces behind the prefixes that the schemas use. Of two with one prefix, the first. */
  prefixes(): ReadonlyMap<string, string>;
}
