import { asCondition, type Expectation } from '../../conditions/asCondition';
import { Condition } from '../../conditions/Condition';
import { isAsymmetricMatcher } from '../../conditions/equality';
import { trimSpace } from '../whiteSpace';

export const NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?$/;

/** A placeholder is given text. Jest's matchers for numbers and booleans, which no text could satisfy, get its value. */
export function placeholderFor(expectation: unknown): Condition {
  const condition = asCondition(expectation as Expectation);
  const convert = converterFor(expectation);
  if (!convert) return condition;
  return new Condition(
    () => condition.description,
    (text) => condition.evaluateNow(convert(trimSpace(text as string)) ?? text),
  );
}

function converterFor(expectation: unknown): ((text: string) => unknown) | undefined {
  if (!isAsymmetricMatcher(expectation) || !('sample' in expectation)) return undefined;
  const kind = String(expectation);
  const type = kind === 'Any' ? (expectation.sample as { name: string }).name : undefined;
  if (type === 'Number' || kind.endsWith('NumberCloseTo')) {
    return (text) => (NUMBER.test(text) ? Number(text) : undefined);
  }
  if (type === 'BigInt') return (text) => (/^[-+]?\d+$/.test(text) ? BigInt(text) : undefined);
  if (type !== 'Boolean') return undefined;
  return (text) => (/^(?:true|false|1|0)$/.test(text) ? text === 'true' || text === '1' : undefined);
}
