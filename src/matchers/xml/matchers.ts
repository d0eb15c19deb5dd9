import { UsageError } from '../../base/errors';
import type { XmlCompareOptions } from '../../compare/options';
import type { XmlSource } from '../../xml/read';
import { assertCondition, type MatcherContext, type MatcherResult } from '../assertCondition';
import { containmentCondition } from './containsXml';
import { equalityCondition } from '../../compare/equalsXml';
import { matchesXmlSchema } from './matchesXmlSchema';
import { soapFault, type SoapFaultPattern } from './soapFault';
import { wellFormedXml } from './wellFormedXml';

type Result = MatcherResult | Promise<MatcherResult>;

export function toEqualXml(
  this: MatcherContext,
  received: unknown,
  expected: XmlSource,
  options?: XmlCompareOptions,
): Result {
  // The diff shows the expected XML better than a heading would.
  const hint = { name: 'toEqualXml', args: 'expected', heading: this.isNot ? undefined : () => '' };
  return assertCondition(this, hint, received, equalityCondition('toEqualXml', expected, options));
}

export function toContainXml(
  this: MatcherContext,
  received: unknown,
  fragment: XmlSource,
  options?: XmlCompareOptions,
): Result {
  const condition = containmentCondition('toContainXml', fragment, options);
  return assertCondition(this, { name: 'toContainXml', args: 'fragment' }, received, condition);
}

export function toMatchXmlSchema(this: MatcherContext, received: unknown, xsd: XmlSource): Result {
  return assertCondition(this, { name: 'toMatchXmlSchema', args: 'schema' }, received, matchesXmlSchema(xsd));
}

export function toBeWellFormedXml(this: MatcherContext, received: unknown, ...extra: unknown[]): Result {
  if (extra.length > 0) {
    throw new UsageError(
      'toBeWellFormedXml takes no argument. To compare or validate, use toEqualXml or toMatchXmlSchema.',
    );
  }
  return assertCondition(this, { name: 'toBeWellFormedXml' }, received, wellFormedXml());
}

export function toBeSoapFault(this: MatcherContext, received: unknown, pattern?: SoapFaultPattern): Result {
  return assertCondition(
    this,
    { name: 'toBeSoapFault', args: pattern ? 'pattern' : '' },
    received,
    soapFault(pattern),
  );
}
