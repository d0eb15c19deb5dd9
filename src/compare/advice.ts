import type { Element } from '../xml/dom';
import { isSoapElement } from '../xml/namespaces';
import { collapseSpace, trimSpace } from '../xml/whiteSpace';
import type { Mismatch } from './changes';

/** What a matcher, a RegExp or a callback turns into in a template literal that lacks the tag. */
const STRINGIFIED =
  /^(?:Any(?:thing)?|String(?:Matching|Containing)|NumberCloseTo|\/.*[\\^$+*].*\/[a-z]*|\(?\w+\)? => .*|(?:is castable as|satisfies \w+ of) .*)$/s;

export const WHOLE_ENVELOPE =
  'The received XML is a whole SOAP envelope. For its payload, use toContainXml or request.soap.payload.';

/** The fix, if a difference looks like a known pitfall. */
export function adviceFor({ kind, expected, actual }: Mismatch): string[] {
  if (kind === 'order') return ['If the order of elements does not matter, pass { ignoreOrder: true }.'];
  if (kind === 'name' && isSoapElement(actual.node as Element, 'Envelope')) return [WHOLE_ENVELOPE];
  if (kind === 'name' && actual.name.toLowerCase() === 'html') return ['The received XML is an HTML page.'];
  if (
    kind === 'attribute' &&
    /^Q\{/.test(expected.value) !== /^Q\{/.test(actual.value) &&
    !expected.pattern
  ) {
    return [
      'A QName is compared by namespace, and one of the two has none, or a prefix that is not declared.',
    ];
  }
  if (expected && !expected.pattern && STRINGIFIED.test(expected.value)) {
    return ['If that is meant as a placeholder, put the tag before the template literal: xml`…`.'];
  }
  if (kind === 'missing' && expected.type === 'text') {
    if (expected.pattern)
      return ['A placeholder stands for text. To leave out elements, pass { ignore: xpath }.'];
    if (/^\s*<.*>\s*$/s.test(expected.value))
      return ['A string in an xml template is escaped. To insert markup, make it an xml`…` template too.'];
  }
  if (!expected || !actual || expected.pattern || (kind !== 'text' && kind !== 'attribute')) return [];
  const [wanted, found] = [expected.value, actual.value];
  if (kind === 'text' && trimSpace(wanted) === trimSpace(found)) {
    return ['If white space around a text does not matter, pass { trimText: true }.'];
  }
  if (kind === 'text' && collapseSpace(wanted) === collapseSpace(found)) {
    return ['If the amount of white space inside a text does not matter, pass { collapseText: true }.'];
  }
  if (wanted.normalize() === found.normalize())
    return ['The values look alike, but differ in Unicode normalization.'];
  const differsByPrefix =
    /^[\w.-]+:[a-zA-Z_][\w.-]*$/.test(found) && wanted.split(':')[1] === found.split(':')[1];
  return differsByPrefix
    ? ['If a value is a QName, whose prefix does not matter, give its XPath in { qnames }.']
    : [];
}
