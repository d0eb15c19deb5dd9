import { UsageError } from '../../base/errors';
import { tagOf } from '../../base/kinds';
import { isNode } from '../../xml/dom';
import { isXmlProvider } from '../../xml/source';
import { areOptions } from '../../xpath/options';

/** No result equals these values, so a negated check of one could never fail. */
export function refuseMisplaced(owner: string, expected: unknown): void {
  if (expected === null) {
    throw new UsageError(`${owner}: no result is null. To expect none, give [] or negate the check.`);
  }
  if ([expected].flat().some((each) => isNode(each) || isXmlProvider(each))) {
    throw new UsageError(
      `${owner}: a result is compared by its text. To compare markup, expect equalsXml(…).`,
    );
  }
  if (areOptions(expected)) {
    throw new UsageError(
      `${owner}: the options are the third argument: ${owner}(xpath, undefined, options).`,
    );
  }
  if (tagOf(expected) === 'Date' && Number.isNaN(Number(expected))) {
    throw new UsageError(`${owner}: the expected value is an invalid Date.`);
  }
}
