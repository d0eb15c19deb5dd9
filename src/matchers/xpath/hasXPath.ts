import { isSubjectError, UsageError } from '../../base/errors';
import { clip, escapeControls } from '../../base/text';
import { subjectsAreLenient } from '../../conditions/check';
import { Condition, type Expectation } from '../../conditions/Condition';
import { whenReady } from '../../conditions/outcome';
import type { Verdict } from '../../conditions/verdict';
import { contextNodeOf, Environment } from '../../xpath/Environment';
import { checkXPathOptions, type XPathOptions } from '../../xpath/options';
import { programFor } from '../../xpath/Program';
import { maskExpression, readsSecret } from '../../masking';
import type { Wire } from '../../xpath/values/wire';
import { explainMiss } from './explainMiss';
import { namespaceMistake } from './namespaceMistake';
import { resultCheck } from './resultCheck';
import { truthCheck } from './truthCheck';

/**
 * Holds for XML in which the expression is true or finds something; with an expectation, in which its one result
 * meets that. An array is compared with the whole sequence. An element is the context item.
 *
 * @example
 * expect(billing).toHaveReceived({ payload: hasXPath('*:total', 19.5) });
 */
export function hasXPath(expression: string, expected?: Expectation, options?: XPathOptions): Condition {
  return xpathCondition('hasXPath', [expression, expected, options]);
}

export type XPathArguments = [expression: string, expected?: Expectation, options?: XPathOptions];

export function xpathCondition(owner: string, args: XPathArguments): Condition {
  const [expression, expected, options] = args;
  const program = programFor(owner, expression, 'XPath');
  checkXPathOptions(owner, options);
  const check = expected === undefined ? truthCheck(program) : resultCheck(owner, expected, program);
  const shown = (): string =>
    escapeControls(
      clip(
        maskExpression(expression)
          .trim()
          .replace(/\s*\n\s*/g, ' '),
        300,
      ),
    );

  const judge = (source: unknown): Verdict | Promise<Verdict> => {
    const environment = new Environment(contextNodeOf(source), options);
    let items: Wire[];
    try {
      items = program.evaluate(environment);
    } catch (error) {
      // A pattern meets other requests too. But the cause may be a typing error, so no negation may pass on it.
      if (!subjectsAreLenient() || !isSubjectError(error)) throw error;
      return { pass: false, explain: () => error.message, mistake: () => error.message };
    }
    return whenReady(check.judge(items, environment), ({ pass, explain, mistake }): Verdict => {
      const ownMistake = (): string | undefined =>
        namespaceMistake(program, environment, items, check.summarize);
      const vacuous = pass && ownMistake();
      if (vacuous) throw new UsageError(`The XPath ${shown()} holds, but proves nothing. ${vacuous}`);
      if (pass) return { pass, explain };
      return {
        pass,
        explain: () =>
          [explain(), ownMistake() ?? explainMiss(program, environment, items)].join('\n').trim(),
        distance: () => (items.length > 0 ? 0.3 : 0.9),
        mistake: () => {
          const reason = ownMistake();
          return reason ? `The XPath ${shown()} fails for the wrong reason. ${reason}` : mistake?.();
        },
      };
    });
  };
  return new Condition(() => `has XPath ${shown()}${check.describe(readsSecret(expression))}`, judge, {
    waits: check.waits,
  });
}
