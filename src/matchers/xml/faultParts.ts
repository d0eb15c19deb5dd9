import { aString, checkValue } from '../../base/checkOptions';
import { isSubjectError } from '../../base/errors';
import { print } from '../../base/print';
import { indent, listSome } from '../../base/text';
import { asCondition, isLiteral } from '../../conditions/asCondition';
import { unreadable, type Check } from '../../conditions/check';
import type { Condition } from '../../conditions/Condition';
import { isAboutText } from '../../conditions/equality';
import { inPosition } from '../../conditions/slips';
import { mistakeAmong, type Verdict } from '../../conditions/verdict';
import { childElements, type Element } from '../../xml/dom';
import { faultCodeTest, misspeltCode } from '../../soap/faultCode';
import { expandQName, type QName } from '../../xml/qname';
import type { SoapFault } from '../../soap/readFault';
import { trimSpace } from '../../xml/whiteSpace';
import { xmlCondition } from '../../compare/xmlConditions';

/** What the check of a part is given. */
export interface FaultSubject {
  readonly fault: SoapFault;
  readonly element: Element;
}

export function codePart(expected: unknown): Check {
  const codesOf = ({ code, subcodes }: SoapFault): QName[] => (code ? [code, ...subcodes] : []);
  if (!isLiteral(expected)) {
    return partOver('code', asCondition(expected), (fault) => codesOf(fault).map(({ text }) => text));
  }
  checkValue('A SOAP fault pattern: a literal code', expected, aString);
  const test = faultCodeTest(expected as string);
  return {
    describe: () => `is ${print(expected)}`,
    judge(subject) {
      const { fault, element } = subject as FaultSubject;
      return {
        pass: test(codesOf(fault), element),
        explain: () => `received ${codesOf(fault).map(expandQName).join(', then ') || 'no code'}`,
        mistake: () => misspeltCode(expected as string),
      };
    },
  };
}

export function reasonPart(expected: unknown): Check {
  if (isLiteral(expected)) checkValue('A SOAP fault pattern: a literal reason', expected, aString);
  const condition = asCondition(typeof expected === 'string' ? trimSpace(expected) : expected);
  return partOver('reason', condition, ({ reasons }) => reasons.map(trimSpace));
}

/** What is about text gets the text of the detail. Anything else gets each entry, as `reply.fault` takes one. */
export function detailPart(expected: unknown): Check {
  const isText = typeof expected === 'string' && !expected.trimStart().startsWith('<');
  if (isText || isAboutText(expected)) {
    const condition = asCondition(isText ? trimSpace(expected) : expected);
    return partOver('detail', condition, ({ detail }) => (detail ? [trimSpace(detail.textContent!)] : []));
  }
  const condition = isLiteral(expected)
    ? xmlCondition('A SOAP fault pattern', expected)
    : asCondition(expected);
  return partOver('detail', condition, ({ detail }) => {
    const entries = detail ? childElements(detail) : [];
    return entries.length > 0 || !detail ? entries : [trimSpace(detail.textContent!)];
  });
}

/** Holds when the condition does for any one of the values. */
function partOver(name: string, condition: Condition, valuesOf: (fault: SoapFault) => unknown[]): Check {
  const judgeValue = (value: unknown): Verdict => {
    try {
      return condition.evaluateNow(value);
    } catch (error) {
      // A detail may hold text where XML was expected.
      if (!isSubjectError(error)) throw error;
      return unreadable(error);
    }
  };
  return {
    describe: () => condition.description,
    judge(subject) {
      const verdicts = valuesOf((subject as FaultSubject).fault).map(judgeValue);
      const explain = (): string =>
        verdicts.length > 1
          ? listSome(
              verdicts,
              5,
              (verdict, index) => `${index + 1}. ${indent(verdict.explain(), 3).trimStart()}`,
            )
          : (verdicts[0]?.explain() ?? `The fault has no ${name}.`);
      const mistake = mistakeAmong(verdicts);
      return {
        pass: verdicts.some(({ pass }) => pass),
        explain,
        mistake: mistake && (() => inPosition('pattern', mistake)),
      };
    },
  };
}
