import { print } from '../../base/print';
import { asCondition } from '../../conditions/asCondition';
import { Condition } from '../../conditions/Condition';
import { readXmlNode } from '../../xml/read';
import { evaluateOn, type XPathOptions } from '../../xml/xpath/evaluate';

export function hasXPath(expression: string, expected?: unknown, options?: XPathOptions): Condition {
  return new Condition(
    () => `has XPath ${expression}`,
    (source) => {
      const node = readXmlNode(source);
      if (expected === undefined) {
        const pass = evaluateOn(`boolean((${expression}))`, node, options)[0] === true;
        return { pass, explain: () => `The result is ${pass}.` };
      }
      const texts = evaluateOn(`(${expression}) ! string()`, node, options) as string[];
      const values = texts.map((text) => (typeof expected === 'number' ? parseFloat(text) : text));
      const whole = Array.isArray(expected);
      const pass =
        (whole || values.length === 1) && asCondition(expected).evaluateNow(whole ? values : values[0]).pass;
      return { pass, explain: () => `Found ${print(texts)}.` };
    },
  );
}
