import { rootOf } from '../../xml/dom';
import { readExpected, type ExpectedXml } from '../../xml/compare/expected';
import { summaryOf } from '../../xml/compare/explain';
import { elementItem } from '../../xml/compare/items';
import { checkCompareOptions, type XmlCompareOptions } from '../../xml/compare/options';
import { textParsedInto } from '../../xml/input/parse';

/** The arguments of a comparison, read once. `describe` gives the expected XML on one line. */
export function readArguments(
  owner: string,
  source: unknown,
  options: XmlCompareOptions | undefined,
): { expected: ExpectedXml; options: XmlCompareOptions; describe: () => string } {
  const checked = checkCompareOptions(owner, options);
  const expected = readExpected(owner, source);
  const describe = (): string => summaryOf(elementItem(rootOf(expected.node), { read: expected.read }));
  // Describing reads every placeholder, so a misspelt one is refused here and not when a stub is first tried.
  if (textParsedInto(expected.node)?.includes('xmlunit.')) describe();
  return { expected, options: checked, describe };
}
