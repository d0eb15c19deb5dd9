// fontoxpath has no way to list what is registered with it, so these ask it in roundabout ways.
import { messageOf } from '../../base/errors';
import { dialectOf, type Engine } from '../../xpath/engine';
import { splitName } from '../../xml/qname';

/** Given `'fx:rate'`, fontoxpath makes up a namespace for `fx`, which then wins over every namespace resolver. */
export const MADE_UP_NAMESPACE = 'generated_namespace_uri_';

export function isRegistered(engine: Engine, name: string, arity: number): boolean {
  const lookUp = 'exists(function-lookup(QName($namespace, $localName), xs:integer($arity)))';
  return engine.evaluateXPathToBoolean(lookUp, null, null, { ...splitName(name), arity });
}

/** The prefixes under which a local name is registered. The error for an unknown function lists five namesakes. */
export function suggestedPrefixes(engine: Engine, localName: string): string[] {
  const suggestions = failureOf(engine, `Q{urn:jest-wiretap:unknown}${localName}()`);
  const names = suggestions.matchAll(new RegExp(`"Q\\{${MADE_UP_NAMESPACE}([^}]+)\\}(\\S+) `, 'g'));
  return [...names].filter((match) => match[2] === localName).map((match) => match[1]!);
}

/** fontoxpath refuses to declare a function that an imported module has. */
export function isInRegisteredModule(engine: Engine, name: string, arities: readonly number[]): boolean {
  const { namespace, localName } = splitName(name);
  const declarations = arities.map((arity) => {
    const parameters = Array.from({ length: arity }, (_, index) => `$p${index}`);
    return `declare function m:${localName}(${parameters.join()}) external;`;
  });
  const uri = namespace.replaceAll('&', '&amp;').replaceAll('"', '&quot;');
  const failureWith = (prolog: string): string =>
    failureOf(engine, `import module namespace m = "${uri}"; ${prolog} 1`);
  return failureWith('') === '' && failureWith(declarations.join(' ')).includes('XQST0049');
}

function failureOf(engine: Engine, query: string): string {
  try {
    engine.evaluateXPath(query, null, null, null, undefined, {
      language: dialectOf('XQuery'),
      disableCache: true,
    });
    return '';
  } catch (error) {
    return messageOf(error);
  }
}
