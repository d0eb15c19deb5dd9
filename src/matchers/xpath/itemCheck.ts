import { tagOf } from '../../base/kinds';
import { reread, runCheck, withStrictSubjects, type Check, type Outcome } from '../../conditions/check';
import { isCondition } from '../../conditions/Condition';
import { attempt, whenReady } from '../../conditions/outcome';
import { lapseAsMistake } from '../../conditions/slips';
import { toCheck } from '../../conditions/toCheck';
import { isElement, isNode, type Element } from '../../xml/dom';
import { isLexical } from '../../xml/lexical';
import { hasReading, textCheck } from '../../xml/textCheck';
import { fromTagged, isArray, isTaggedNumber, textOf, type Tagged } from '../../xpath/values/tagged';

/** A check of one item of a result. */
export function itemCheck(expected: unknown): Check {
  return reread(expected, singleCheck);
}

function singleCheck(expected: unknown): Check {
  const [onText, onValue] = [textCheck(expected), toCheck(expected)];
  const needsText = hasReading(expected) || tagOf(expected) === 'RegExp';
  const judge = (item: Tagged): Outcome => {
    if (typeof expected === 'boolean') return judgeBoolean(onText, item);
    if (isElement(item) && isCondition(expected)) return judgeElement(onValue, item);
    if (isTaggedNumber(item)) {
      if (!needsText && typeof item[2] !== 'string') return runCheck(onValue, item[2]);
      return runCheck(onText, expected === item[3] ? expected : item[1]);
    }
    const text = textOf(item);
    // Numbers, booleans, maps and arrays stay what they are. The rest is its string value.
    const isText = text !== undefined && (needsText || isNode(item) || isArray(item));
    return isText ? runCheck(onText, text) : runCheck(onValue, fromTagged(item));
  };
  return { describe: onText.describe, waits: onText.waits, judge: (item) => judge(item as Tagged) };
}

/** A count of 1 is not `true`, and neither is an element that is merely there. */
function judgeBoolean(check: Check, item: Tagged): Outcome {
  const text = typeof item === 'number' || isTaggedNumber(item) ? '' : (textOf(item) ?? '');
  const advice = 'To test that it exists, leave out the expected value.';
  return whenReady(runCheck(check, text), (verdict) => ({
    ...verdict,
    explain: () => verdict.explain() && `${verdict.explain()} ${advice}`,
    mistake: () =>
      isLexical('boolean', text)
        ? undefined
        : lapseAsMistake(
            'a boolean expected of other text',
            `The XPath's result is neither true nor false. ${advice}`,
          ),
  }));
}

/** A condition that cannot read the text, as `equalsXml` cannot unless it is escaped XML, gets the element. */
function judgeElement(check: Check, element: Element): Outcome {
  const onText = withStrictSubjects(() => attempt(check, textOf(element)));
  return whenReady(onText, (first) => {
    if (!first.unreadable) return first;
    return whenReady(
      withStrictSubjects(() => attempt(check, element)),
      (second) => (second.unreadable ? runCheck(check, textOf(element)) : second),
    );
  });
}
