const { anyOf, equalsXml, xml } = require('jest-wiretap');
const { failureOf, usageError } = require('../support/failure');

const holds = (actual, expected, options) => equalsXml(expected, options).check(actual).pass;

test.each([
  ['a RegExp', /^\d+$/, '42', 'x'],
  ['a condition', anyOf('a', 'b'), 'b', 'c'],
  ['an asymmetric matcher', expect.stringContaining('&'), 'a&amp;b', 'ab'],
  ['a callback', (text) => text === '', '', ' '],
  ['expect.any(Number)', expect.any(Number), '-1.5e3', ''],
  ['expect.closeTo', expect.closeTo(0.3), '0.301', '0.4'],
  ['expect.any(Boolean)', expect.any(Boolean), 'false', 'no'],
  ['a condition on escaped XML', equalsXml('<b/>'), '&lt;b>&lt;/b>', 'text'],
])('%s stands for a text or an attribute value', (_, placeholder, good, bad) => {
  expect(`<a x="${good}">${good}</a>`).toEqualXml(xml`<a x="${placeholder}">${placeholder}</a>`);
  expect(holds(`<a x="${bad}"/>`, xml`<a x="${placeholder}"/>`)).toBe(false);
  expect(holds(`<a>${bad}</a>`, xml`<a>${placeholder}</a>`)).toBe(false);
});

test('a placeholder stands for neither elements nor an absent attribute', () => {
  expect('<a><b/></a>').not.toEqualXml(xml`<a>${expect.anything()}</a>`);
  expect('<a/>').not.toEqualXml(xml`<a x="${expect.anything()}"/>`);
});

test('a placeholder can be part of a value, or stand on a line of its own', () => {
  const expected = xml`<a>Order ${/^\d+-\d+$/}-${/^[A-Z]+$/} sent</a>`;
  expect('<a>Order 1-2-AB sent</a>').toEqualXml(expected);
  for (const text of ['Order 1-AB sent', 'Order 1-2-AB sent!', 'An Order 1-2-AB sent']) {
    expect(`<a>${text}</a>`).not.toEqualXml(expected);
  }
  expect('<a>7</a>').toEqualXml(xml`<a>
    ${/^7$/}
  </a>`);
});

test('ignoreOrder finds a pairing where the first fit would not', () => {
  const expected = xml`<a><b>${/\d/}</b><b>${/1|2/}</b><b>1</b></a>`;
  expect('<a><b>1</b><b>2</b><b>3</b></a>').toEqualXml(expected, { ignoreOrder: true });
  expect('<a><b>1</b><b>3</b><b>3</b></a>').not.toEqualXml(expected, { ignoreOrder: true });
});

test('a failure says what the placeholder wanted', () => {
  expect(failureOf(() => expect('<a id="x"/>').toEqualXml(xml`<a id="${/^\d+$/}"/>`))).toContain(
    '/a/@id: expected a value that matches /^\\d+$/, received "x"\n\n',
  );
});

test('text that a placeholder cannot read does not pass under .not', () => {
  expect(() => expect('<a>text</a>').not.toEqualXml(xml`<a>${equalsXml('<b/>')}</a>`)).toThrow(
    usageError('not XML'),
  );
});

test('an async callback is refused', () => {
  expect(() => expect('<a/>').toEqualXml(xml`<a>${async () => false}</a>`)).toThrow(usageError('async'));
});

describe('XMLUnit placeholders', () => {
  const fixture = (placeholder) => `<a>\${xmlunit.${placeholder}}</a>`;

  test.each([
    ['ignore', ['', 'x'], ['<b/>']],
    ['isNumber', ['1', ' -1.5 ', '.5', '1e3'], ['', 'NaN', '0x1F', '1,5']],
    [
      'isDateTime',
      [
        '2020-02-29',
        '2021-03-15T00:00',
        '2021-03-15T10:20:30.123456Z',
        '2021-03-15 10:20:30+01:00',
        '3/15/21',
      ],
      ['', '1', '2021-02-29', '2021-13-01', '2021-03-15T25:00', '2021-03-15 and more'],
    ],
    ['isDateTime(dd.MM.yyyy)', ['31.12.2020'], ['31.11.2020', '2020-12-31']],
    [
      "isDateTime(EEE, d MMM yyyy 'at' h:mm a)",
      ['Mon, 15 Mar 2021 at 9:05 PM'],
      ['Mon, 30 Feb 2021 at 9:05 PM'],
    ],
    ['isDateTime(yyyyMMddHHmm)', ['202103150905'], ['202103150965']],
    ['matchesRegex(^\\d{2,3}(a|b)$)', ['12a', ' 123b '], ['1a', '12c']],
    ['matchesRegex(b)', ['abc'], ['ac']],
    ['matchesRegex((?i)\\A\\p{Alpha}\\-\\Q1.\\E\\z)', ['A-1.'], ['A-1x', '1-1.']],
  ])('%s', (placeholder, good, bad) => {
    const accepted = [...good, ...bad].filter((text) => holds(`<a>${text}</a>`, fixture(placeholder)));
    expect(accepted).toEqual(good);
  });

  test('ignore lets an attribute be absent, as it does in XMLUnit', () => {
    for (const ignoreOrder of [false, true]) {
      expect('<r><a/><a x="1"/></r>').toEqualXml(`<r>${'<a x="${xmlunit.ignore}"/>'.repeat(2)}</r>`, {
        ignoreOrder,
      });
    }
    expect('<a/>').not.toEqualXml('<a x="${xmlunit.isNumber}"/>');
  });

  test('are plain text when received or interpolated', () => {
    expect(fixture('ignore')).not.toEqualXml('<a>1</a>');
    const expected = xml`<a>${'${xmlunit.ignore}'}</a>`;
    expect('<a>1</a>').not.toEqualXml(expected);
    expect(fixture('ignore')).toEqualXml(expected);
  });

  test.each([
    ['isNumbr', 'Did you mean "isNumber"?'],
    ['matchesRegex([)', 'cannot use the pattern'],
    ['matchesRegex()', 'it is empty'],
    ['isDateTime(GGG)', 'the letter "G"'],
  ])('%s is refused at once', (placeholder, message) => {
    expect(() => equalsXml(fixture(placeholder))).toThrow(usageError(message));
  });
});
