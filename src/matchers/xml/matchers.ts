import { UsageError } from '../../base/errors';
import { loadOnce } from '../../base/loadOnce';
import type { XmlCompareOptions } from '../../compare/options';
import { xmlCondition } from '../../compare/xmlConditions';
import type { XmlSource } from '../../xml/read';
import { assertCondition, type MatcherContext, type MatcherResult } from '../assertCondition';
import type { SoapFaultPattern } from './soapFault';
import { wellFormedXml } from './wellFormedXml';

const schemas = loadOnce(() => require('./matchesXmlSchema') as typeof import('./matchesXmlSchema'));
const faults = loadOnce(() => require('./soapFault') as typeof import('./soapFault'));

type Result = MatcherResult | Promise<MatcherResult>;

export function toEqualXml(
  this: MatcherContext,
  received: unknown,
  expected: XmlSource,
  options?: XmlCompareOptions,
): Result {
  // The diff shows the expected XML better than a heading would.
  const hint = { name: 'toEqualXml', args: 'expected', heading: this.isNot ? undefined : () => '' };
  return assertCondition(this, hint, received, xmlCondition(hint.name, expected, options));
}

export function toMatchXml(
  this: MatcherContext,
  received: unknown,
  expected: XmlSource,
  options?: XmlCompareOptions,
): Result {
  const hint = { name: 'toMatchXml', args: 'expected', heading: this.isNot ? undefined : () => '' };
  return assertCondition(this, hint, received, xmlCondition(hint.name, expected, options, { partial: true }));
}

export function toContainXml(
  this: MatcherContext,
  received: unknown,
  fragment: XmlSource,
  options?: XmlCompareOptions,
): Result {
  const condition = xmlCondition('toContainXml', fragment, options, { anywhere: true });
  return assertCondition(this, { name: 'toContainXml', args: 'fragment' }, received, condition);
}

export function toMatchXmlSchema(
  this: MatcherContext,
  received: unknown,
  xsd: XmlSource | readonly XmlSource[],
): Result {
  return assertCondition(
    this,
    { name: 'toMatchXmlSchema', args: 'schema' },
    received,
    schemas().matchesXmlSchema(xsd),
  );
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
  return assertCondition(this, hint, received, faults().faultCondition(hint.name, args));
}
