import { rootOf } from '../xml/dom';
import { readExpected, type ExpectedXml } from './expected';
import { summaryOf } from './explain';
import { checkCompareOptions, type Extent, type Rules, type XmlCompareOptions } from './options';
import { elementItem } from './toItems';

export interface CompareArguments {
  readonly wanted: ExpectedXml;
  readonly rules: Rules;
  /** The expected XML on one line. */
  readonly describe: () => string;
}

/** The arguments of a comparison, read once. */
export function readArguments(
  owner: string,
  source: unknown,
  options?: XmlCompareOptions,
  extent?: Extent,
): CompareArguments {
  const rules = { ...checkCompareOptions(owner, options), ...extent };
  const wanted = readExpected(owner, source, rules);
  const describe = (): string => summaryOf(elementItem(rootOf(wanted.node()), { read: wanted.read }));
  return { wanted, rules, describe };
}
