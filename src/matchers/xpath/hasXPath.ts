import { isSubjectError, UsageError } from '../../base/errors';
import { loadOnce } from '../../base/loadOnce';
import { clip, escapeControls } from '../../base/text';
import { subjectsAreLenient } from '../../conditions/check';
import { Condition, type Expectation } from '../../conditions/Condition';
import { whenReady } from '../../conditions/outcome';
import { lapseAsMistake } from '../../conditions/slips';
import type { Verdict } from '../../conditions/verdict';
import { lapse } from '../../lifecycle/lapse';
import { contextNodeOf, Environment } from '../../xpath/Environment';
import { checkXPathOptions, type XPathOptions } from '../../xpath/options';
import { programFor } from '../../xpath/Program';
import { maskExpression, readsSecret } from '../../masking';
import type { Tagged } from '../../xpath/values/tagged';
import type { Correction } from './namespaceSlips';
import { resultCheck } from './resultCheck';
import { findSlip } from './slips';
import { truthCheck } from './truthCheck';

const explanations = loadOnce(() => require('./explainMiss') as typeof import('./explainMiss'));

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
    let items: Tagged[];
    try {
      items = program.evaluate(environment);
    } catch (error) {
      // A pattern meets other requests too. But the cause may be a typing error, so no negation may pass on it.
      if (!subjectsAreLenient() || !isSubjectError(error)) throw error;
      return { pass: false, explain: () => error.message, mistake: () => error.message };
    }
    return whenReady(check.judge(items, environment), ({ pass, explain, mistake }): Verdict => {
      const slip = (): Correction | undefined => findSlip(program, environment, items, check.summarize);
      if (pass) {
        const found = slip();
        const message = found && `The XPath ${shown()} holds, but proves nothing. ${found.advice}`;
        if (found?.lapse) lapse(found.lapse, message!);
        else if (message) throw new UsageError(message);
        return { pass, explain };
      }
      return {
        pass,
        explain() {
          const found = slip();
          const why = found?.replacesMiss
            ? found.advice
            : explanations().explainMiss(program, environment, items);
          return [explain(), why].join('\n').trim();
        },
        distance: () => (items.length > 0 ? 0.3 : 0.9),
        mistake() {
          const found = slip();
          if (!found) return mistake?.();
          if (found.lapse) return lapseAsMistake(found.lapse, found.advice) ?? mistake?.();
          return `The XPath ${shown()} fails for the wrong reason. ${found.advice}`;
        },
      };
    });
  };
  return new Condition(() => `has XPath ${shown()}${check.describe(readsSecret(expression))}`, judge, {
    waits: check.waits,
  });
}
