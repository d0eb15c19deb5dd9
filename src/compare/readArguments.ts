import { rootOf } from '../xml/dom';
import { readExpected, type ExpectedXml } from './expected';
import { summaryOf } from './explain';
import { elementItem } from './toItems';
import { checkCompareOptions, type XmlCompareOptions } from './options';

/** The arguments of a comparison, read once. `describe` gives the expected XML on one line. */
export function readArguments(
  owner: string,
  source: unknown,
  options: XmlCompareOptions | undefined,
): { expected: ExpectedXml; options: XmlCompareOptions; describe: () => string } {
  const checked = checkCompareOptions(owner, options);
  const expected = readExpected(owner, source, checked);
  const describe = (): string => summaryOf(elementItem(rootOf(expected.node()), { read: expected.read }));
  return { expected, options: checked, describe };
}
