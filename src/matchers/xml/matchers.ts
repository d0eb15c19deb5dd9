import { UsageError } from '../../base/errors';
import type { XmlCompareOptions } from '../../compare/options';
import type { XmlSource } from '../../xml/read';
import { assertCondition, type MatcherContext, type MatcherResult } from '../assertCondition';
import { containmentCondition } from './containsXml';
import { xmlCondition } from '../../compare/equalsXml';
import { readArguments } from '../../compare/readArguments';
import { matchesXmlSchema } from './matchesXmlSchema';
import { faultCondition, type SoapFaultPattern } from './soapFault';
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
  return assertCondition(this, hint, received, xmlCondition(readArguments(hint.name, expected, options)));
}

export function toMatchXml(
  this: MatcherContext,
  received: unknown,
  expected: XmlSource,
  options?: XmlCompareOptions,
): Result {
  const hint = { name: 'toMatchXml', args: 'expected', heading: this.isNot ? undefined : () => '' };
  return assertCondition(
    this,
    hint,
    received,
    xmlCondition(readArguments(hint.name, expected, options, { partial: true })),
  );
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

export function toBeSoapFault(
  this: MatcherContext,
  received: unknown,
  ...args: [pattern?: SoapFaultPattern]
): Result {
  const hint = { name: 'toBeSoapFault', args: args.length > 0 ? 'pattern' : '' };
  return assertCondition(this, hint, received, faultCondition(hint.name, args));
}
