// Received text can be settled by its canonical form, while a DOM is always compared in full.
const fc = require('fast-check');
const { equalsXml, readXml } = require('jest-wiretap');
const { swept } = require('../conditions/sweep');

const documents = (values) => {
  const value = fc.constantFrom(...values);
  const attribute = (name) =>
    fc.option(
      value.map((text) => ` ${name}="${text}"`),
      { nil: '', freq: 2 },
    );
  const content = fc.array(fc.oneof(value, value, fc.constantFrom('<b/>', '<!---->')), { maxLength: 2 });
  return fc
    .tuple(attribute('x'), attribute('xsi:type'), content)
    .map(
      ([x, type, parts]) =>
        `<r xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><a${x}${type}>${parts.join('')}</a></r>`,
    );
};

test('both ways give one verdict', () => {
  const received = documents(['1', ' 1', ' ', 'n1']);
  const expected = documents([
    '1',
    ' 1 ',
    '${xmlunit.ignore}',
    '${xmlunit.isNumber}',
    'n${xmlunit.matchesRegex(^1$)}',
  ]);
  const options = fc.constantFrom(
    {},
    { trimText: true, ignoreOrder: true },
    { trimText: true },
    { ignoreOrder: true },
  );
  let passes = 0;
  fc.assert(
    fc.property(received, expected, options, (text, wanted, given) => {
      const condition = equalsXml(wanted, given);
      const { pass } = condition.check(text);
      if (pass) passes++;
      return pass === condition.check(readXml(text)).pass;
    }),
    { seed: 4, numRuns: swept(3000) },
  );
  expect(passes).toBeGreaterThan(swept(50));
});
