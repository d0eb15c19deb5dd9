import { didYouMean } from '../base/nearestName';
import type { Node } from '../xml/dom';
import { XMLNS } from '../xml/namespaces';
import { XPathError } from './errors';
import { ELEMENT_PREFIXES, FUNCTION_PREFIXES, ownValue } from './names';
import { attributesOf, rootOf, someElement } from './nodes';

type Bindings = Readonly<Record<string, string>>;

/** What a prefix is part of: the name of an element or attribute, or of a function, type or variable. */
export type PrefixUse = 'node' | 'function';

/** What the prefixes of an expression mean in one evaluation. */
export class Prefixes {
  private declared: Map<string, Set<string>> | undefined;

  constructor(
    private readonly given: Bindings | undefined,
    private readonly configured: Bindings | undefined,
    private readonly node: Node | null,
  ) {}

  /** From the options or `configure`. */
  explicit(prefix: string): string | undefined {
    return ownValue(this.given, prefix) ?? ownValue(this.configured, prefix);
  }

  find(prefix: string, use: PrefixUse): string | undefined {
    const known = this.explicit(prefix) ?? (use === 'function' ? FUNCTION_PREFIXES.get(prefix) : undefined);
    if (known !== undefined) return known;
    const declared = this.declarations().get(prefix);
    if (declared?.size === 1) return declared.values().next().value;
    const versions = ELEMENT_PREFIXES.get(prefix);
    if (!versions) return declared ? undefined : FUNCTION_PREFIXES.get(prefix);
    const used = [...this.declarations().values()].flatMap((uris) => [...uris]);
    const outermost = this.node && namespaceOfRoot(this.node);
    return [outermost, ...used].find((uri) => uri && versions.includes(uri)) ?? versions[0];
  }

  /** Why `find` has no answer. */
  errorFor(prefix: string): XPathError {
    const declared = [...(this.declarations().get(prefix) ?? [])];
    const known = [
      ...Object.keys({ ...this.given, ...this.configured }),
      ...this.declarations().keys(),
      ...ELEMENT_PREFIXES.keys(),
    ];
    const problem =
      declared.length > 1
        ? `is ambiguous: the document binds it to ${declared.slice(0, 5).join(' and to ')}.`
        : `is not in the options, in configure() or in the document.${didYouMean(prefix, known)}`;
    const uri = declared[0] ?? 'uri';
    const fix = `Pass { namespaces: { ${prefix}: '${uri}' } }, or give that to configure().`;
    return new XPathError('XPST0081', `The prefix "${prefix}" ${problem} ${fix}`, {
      dependsOnDocument: true,
    });
  }

  private declarations(): Map<string, Set<string>> {
    return (this.declared ??= this.node ? declarationsIn(rootOf(this.node)) : new Map());
  }
}

function namespaceOfRoot(node: Node): string | null {
  let namespace: string | null = null;
  someElement(rootOf(node), (element) => ((namespace = element.namespaceURI), true));
  return namespace;
}

/** Names count too, because a tree that was built in code needs no `xmlns` attributes. */
function declarationsIn(root: Node): Map<string, Set<string>> {
  const declared = new Map<string, Set<string>>();
  const add = (prefix: string, uri: string | null): void => {
    if (uri) (declared.get(prefix) ?? declared.set(prefix, new Set()).get(prefix)!).add(uri);
  };
  someElement(root, (element) => {
    add(element.prefix ?? '', element.namespaceURI);
    for (const { namespaceURI, prefix, localName, value } of attributesOf(element)) {
      if (namespaceURI === XMLNS) add(prefix ? localName : '', value);
      else if (prefix) add(prefix, namespaceURI);
    }
  });
  return declared;
}
