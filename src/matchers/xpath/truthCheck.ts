import { isNode } from '../../xml/dom';
import { XPathError } from '../../xpath/errors';
import type { Program } from '../../xpath/Program';
import { isArray, type Tagged } from '../../xpath/values/tagged';
import { Display } from './Display';
import type { ResultCheck } from './resultCheck';

/** With no expected value, the effective boolean value decides. */
export function truthCheck(program: Program): ResultCheck {
  return {
    waits: false,
    describe: () => '',
    summarize: (items) => String(effectiveBooleanValue(items)),
    judge: (items, environment) => ({
      pass: program.withClearErrors(environment, () => effectiveBooleanValue(items)),
      explain: () => new Display(program, environment).result(items),
    }),
  };
}

function effectiveBooleanValue(items: Tagged[]): boolean {
  const [first] = items;
  if (first === undefined || isNode(first)) return first !== undefined;
  if (items.length === 1 && !isArray(first)) return Boolean(first);
  if (items.length === 1 && isArray(first) && first[0] === 'number') return Boolean(first[2]);
  const what = items.length > 1 ? `A sequence of ${items.length} values` : 'A value of this type';
  throw new XPathError(
    'FORG0006',
    `${what} is neither true nor false. Give an expected value, or use exists().`,
    {
      dependsOnDocument: true,
    },
  );
}
