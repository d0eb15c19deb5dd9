import { Condition } from '../conditions/Condition';
import { changeBetween } from './changes';
import { mistakeAbout, isPlainlyEqual, prepareComparison } from './comparison';
import { explainChange, summaryOf } from './explain';
import type { XmlCompareOptions } from './options';
import type { XmlSource } from '../xml/read';
import { readArguments } from './readArguments';

/**
 * Holds for XML that says the same as `expected`, however it is written.
 *
 * @example
 * expect(send).toHaveBeenCalledWith(equalsXml('<ping id="1"/>'));
 */
export function equalsXml(expected: XmlSource, options?: XmlCompareOptions): Condition {
  return equalityCondition('equalsXml', expected, options);
}

/** @internal */
export function equalityCondition(owner: string, source: XmlSource, given?: XmlCompareOptions): Condition {
  const { expected: wanted, options, describe } = readArguments(owner, source, given);
  return new Condition(
    () => `equals XML ${describe()}`,
    (subject) => {
      if (isPlainlyEqual(subject, wanted, options)) {
        return {
          pass: true,
          explain: () => `received ${summaryOf(prepareComparison(subject, wanted, options).actual)}`,
        };
      }
      const comparison = prepareComparison(subject, wanted, options);
      const { expected, actual, equality } = comparison;
      if (equality.fits(expected, actual))
        return { pass: true, explain: () => `received ${summaryOf(actual)}` };
      return {
        pass: false,
        explain: () => explainChange(changeBetween(expected, actual, equality), comparison),
        mistake: () => mistakeAbout(comparison),
      };
    },
  );
}
