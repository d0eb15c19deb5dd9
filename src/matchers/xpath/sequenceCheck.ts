import { reread, type Check } from '../../conditions/check';
import { contains } from '../../conditions/collections/inAnyOrder';
import { isCondition } from '../../conditions/Condition';
import { isAsymmetricMatcher } from '../../conditions/equality';
import { allOfCheck, notCheck } from '../../conditions/logic';
import { mistakenIf } from '../../conditions/outcome';
import { toCheck } from '../../conditions/toCheck';
import { textOf, type Tagged } from '../../xpath/values/tagged';
import { itemCheck } from './itemCheck';

/** A check of all the items of a result, if the expectation is about a collection, as `everyItem(…)` is. */
export function sequenceCheck(expected: unknown): Check | undefined {
  let isAboutItems = true;
  const check = reread(expected, (each) => {
    const overItems = collectionCheck(each);
    isAboutItems &&= overItems !== undefined;
    return overItems ?? toCheck(each);
  });
  return isAboutItems ? check : undefined;
}

function collectionCheck(expected: unknown): Check | undefined {
  if (isCondition(expected)) return mindingSubstrings(expected);
  if (!isAsymmetricMatcher(expected) || !/^Array(?:Not)?Containing$/.test(String(expected))) return undefined;
  const { sample, inverse } = expected as { sample?: unknown; inverse?: boolean };
  if (!Array.isArray(sample) || sample.length === 0) return undefined;
  const check = allOfCheck(sample.map((each) => contains(each).rereadItems!(itemCheck)));
  return inverse ? notCheck(check) : check;
}

/** `contains('ell')` is easily taken for XPath's `contains`, which looks inside a text. */
function mindingSubstrings(collection: Check): Check | undefined {
  const texts: string[] = [];
  const check = collection.rereadItems?.((each) => {
    if (typeof each === 'string' && each !== '') texts.push(each);
    return itemCheck(each);
  });
  const isInside = (result: unknown): boolean => {
    const [only, ...others] = (result as Tagged[]).map(textOf);
    return others.length === 0 && texts.some((text) => only !== text && only?.includes(text));
  };
  const advice =
    'The one result has that text in it, but items are compared whole. To search text, use a RegExp.';
  return check && mistakenIf(check, isInside, advice);
}
