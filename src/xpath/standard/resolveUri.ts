// By RFC 3986, section 5.2. `URL` would also change the case of hosts, drop ports and escape characters.
import { fail } from '../errors';

const PARTS = /^([a-z][a-z\d+.-]*:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?$/is;

function partsOf(uri: string): (string | undefined)[] {
  const [, ...parts] = PARTS.exec(uri)!;
  const isValid = !/%(?![\da-f]{2})|#.*#/i.test(uri) && (parts[0] || !/^[^/?#]*:/.test(uri));
  return isValid ? parts : fail('FORG0002', `"${uri}" is not a valid URI.`);
}

export function resolveUri(relative: string, base: string | undefined): string {
  const [ownScheme, ownHost, ownPath = '', ownQuery, fragment = ''] = partsOf(relative);
  if (ownScheme) return relative;
  if (base === undefined)
    fail('FONS0005', 'An expression has no base URI, so give resolve-uri one as its second argument.');
  const [scheme, host = '', path = '', query = '', baseFragment] = partsOf(base);
  if (!scheme || baseFragment || !(host || path.startsWith('/'))) {
    fail('FORG0002', `The base "${base}" must be an absolute URI with a path or a host, and no fragment.`);
  }
  if (!ownHost && ownPath === '') return scheme + host + path + (ownQuery ?? query) + fragment;
  const whole = ownHost || ownPath.startsWith('/') ? ownPath : (path.replace(/[^/]*$/, '') || '/') + ownPath;
  return scheme + (ownHost ?? host) + withoutDots(whole) + (ownQuery ?? '') + fragment;
}

function withoutDots(path: string): string {
  const kept: string[] = [];
  for (const segment of path.replace(/\/\.\.?$/, '$&/').split('/')) {
    if (segment === '..' && kept.length > 1) kept.pop();
    else if (segment !== '..' && segment !== '.') kept.push(segment);
  }
  return kept.join('/');
}
