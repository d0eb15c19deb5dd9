import { checkValue } from '../../base/checkOptions';
import { SubjectError, UsageError } from '../../base/errors';
import { didYouMean } from '../../base/nearestName';
import { Condition } from '../../conditions/Condition';
import { show } from '../../conditions/show';
import { isSecret, MASK } from '../../masking';
import { isNode } from '../../xml/dom';
import { atomicTypes } from '../../xml/lexical';
import { textOf, type Tagged } from '../../xpath/values/tagged';

const EXAMPLES: Record<string, string> = {
  dateTime: '2021-03-15T09:30:00, with an optional fraction and zone',
  dateTimeStamp: '2021-03-15T09:30:00Z, with an optional fraction',
  date: '2021-03-15, with an optional zone',
  time: '09:30:00, with an optional fraction and zone',
  duration: 'P1Y2M3DT4H5M6S, with any of the parts',
  decimal: '-1234.5, with no exponent or separators',
  boolean: 'true, false, 1 or 0',
};

/**
 * Holds for a text, or a node's text, that is valid for a built-in type of XML Schema.
 *
 * @example
 * expect(order).toHaveXPath('/order/@created', castableAs('xs:dateTime'));
 */
export function castableAs(type: string): Condition {
  checkValue('castableAs: the type', type, [
    "a name such as 'xs:dateTime'",
    (value) => typeof value === 'string',
  ]);
  const localName = type.replace(/^xsd?:/, '');
  const accepts = localName === type ? undefined : atomicTypes().get(localName)?.accepts;
  if (!accepts) {
    const hint = didYouMean(
      `xs:${localName}`,
      [...atomicTypes().keys()].map((name) => `xs:${name}`),
    );
    throw new UsageError(`castableAs: ${show(type)} is not a built-in type of XML Schema.${hint}`);
  }
  return new Condition(
    () => `is castable as ${type}`,
    (value) => {
      if (!isNode(value) && !/^(string|number|boolean|bigint)$/.test(typeof value)) {
        throw new SubjectError(
          `castableAs needs text, a number, a boolean or a node, but received ${show(value)}.`,
        );
      }
      const text = textOf(value as Tagged)!;
      const pass = accepts(text);
      const explain = (): string => {
        if (isNode(value) && isSecret(value)) return `received ${MASK}`;
        return `received ${show(text)}${pass ? '' : adviceOn(text, localName, accepts)}`;
      };
      return { pass, explain };
    },
  );
}

function adviceOn(text: string, localName: string, accepts: (text: string) => boolean): string {
  if (accepts(text.replace(/\d\d:\d\d/, '$&:00'))) return ', which lacks the seconds';
  if (accepts(text.replace(/(?<=-\d\d-)(29|3[01])/, '28'))) return ', but that month has no such day';
  return Object.hasOwn(EXAMPLES, localName) ? `, but the form is ${EXAMPLES[localName]}` : '';
}
