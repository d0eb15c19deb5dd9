// Numbers, dates, durations and bytes have the values that the specification gives them.
const fc = require('fast-check');
const { evaluateXPath, evaluateXQuery, FunctionLibrary } = require('jest-wiretap');
const { failureOf, usageError } = require('../support/failure');

const account = `<account id="9007199254740993">
  <fee>0.10</fee><fee>0.20</fee><rate>0.00000075</rate><balance>12345678901234567.89</balance>
</account>`;

const textOf = (expression) => evaluateXPath(`string-join((${expression}), ' ')`, account)[0];

test.each([
  ['0.1 + 0.2, 0.1 + 0.2 = 0.3, 1.1 * 3, 4.5 mod 1.2, -7 idiv 2, 1 div 8', '0.3 true 3.3 0.9 -3 0.125'],
  ['sum(//fee ! xs:decimal(.)), avg(//fee ! xs:decimal(.)), sum(//fee)', '0.3 0.15 0.30000000000000004'],
  [
    'round(2.675, 2), round(-2.5), round(-2.51), round(1250, -2), round(35.425e0, 2)',
    '2.68 -2 -3 1300 35.42',
  ],
  ['round-half-to-even(2.665, 2), floor(-0.5), ceiling(0.000000001), abs(-0.0000001)', '2.66 -1 1 0.0000001'],
  ['xs:long(/*/@id) + 2, xs:integer(/*/@id) = 9007199254740992', '9007199254740995 false'],
  ['9007199254740991 + 2, 99999999999 * 99999999999', '9007199254740993 9999999999800000000001'],
  [
    'xs:decimal(//balance) - 0.9, max((9007199254740993, 9007199254740992))',
    '12345678901234566.99 9007199254740993',
  ],
  ['count(distinct-values((9007199254740993, 9007199254740992, 1, 1.0, 1e0, "1")))', '4'],
  ['xs:decimal(//rate), 1e7, 1e-7, -0e0, 1 div 0e0, xs:float(0.1) + 1', '0.00000075 1.0E7 1.0E-7 -0 INF 1.1'],
  [
    "xs:date('2024-03-01') - xs:dayTimeDuration('P1D'), xs:dayTimeDuration('P1D') + xs:date('2023-12-31')",
    '2024-02-29 2024-01-01',
  ],
  ["('2024-01-31', '2023-02-28') ! (xs:date(.) + xs:yearMonthDuration('P1M'))", '2024-02-29 2023-03-28'],
  [
    "xs:dateTime('0099-12-31T24:00:00'), xs:time('23:59:59.9') + xs:dayTimeDuration('PT0.24S')",
    '0100-01-01T00:00:00 00:00:00.14',
  ],
  ["xs:dateTime('2024-01-01T00:00:00.000001Z') - xs:dateTime('2024-01-01T01:00:00+01:00')", 'PT0.000001S'],
  ["xs:dayTimeDuration('PT1.1S') * 3, seconds-from-duration(xs:duration('P3DT1.03S'))", 'PT3.3S 1.03'],
  [
    "min(('P10M', 'P9M') ! xs:yearMonthDuration(.)), avg(('PT1H', 'PT2H') ! xs:dayTimeDuration(.))",
    'P9M PT1H30M',
  ],
  ["adjust-date-to-timezone(xs:date('2024-01-01Z'), xs:dayTimeDuration('-PT5H'))", '2023-12-31-05:00'],
  [
    "adjust-time-to-timezone(xs:time('10:00:00+02:00')), adjust-time-to-timezone(xs:time('10:00:00Z'), ())",
    '08:00:00Z 10:00:00',
  ],
  ["xs:hexBinary(xs:base64Binary('AAEK')), xs:hexBinary('ff') = xs:hexBinary('FF')", '00010A true'],
  ["xs:base64Binary('/w==') gt xs:base64Binary('qg=='), '2023-02-29' castable as xs:date", 'true false'],
  ["let $day := xs:date('2024-01-01'), $map := map { $day: 1 } return ($map($day), $map?($day))", '1 1'],
])('%s', (expression, expected) => {
  expect(textOf(expression)).toBe(expected);
});

test.each([
  ['1 div 0', 'FOAR0001: Division by zero.'],
  ['1.5 mod 0', 'FOAR0001: Division by zero.'],
  ['9007199254740993 to 9007199254740995', 'FOAR0002: The bounds of a range must be integers within 2^53.'],
  ["xs:date('2023-02-29')", 'FORG0001: Cannot cast 2023-02-29 to xs:date'],
  ['xs:long(9223372036854775807 + 1)', 'FORG0001: Cannot cast 9223372036854775808 to xs:long'],
  [
    'xs:decimal(//fee)',
    'Argument 1 of xs:decimal must be xs:anyAtomicType?, but it is a sequence of 2 items.',
  ],
  ["xs:date('275000-01-01') + xs:yearMonthDuration('P9999Y')", 'FODT0001'],
  ["adjust-time-to-timezone(current-time(), xs:dayTimeDuration('PT15H'))", 'FODT0003'],
  ["max((1, 'a'))", 'FORG0006: An xs:integer and an xs:string have no order.'],
])('%s is refused', (expression, message) => {
  expect(() => evaluateXPath(expression, account)).toThrow(usageError(message));
});

test('sums and products of amounts agree with whole cents', () => {
  const amount = (cents, places = 2) =>
    String(cents)
      .padStart(places + 1, '0')
      .replace(new RegExp(`\\d{${places}}$`), '.$&')
      .replace(/\.?0*$/, '');
  const cents = fc.bigInt({ min: 1n, max: 10n ** 22n });
  const property = fc.property(cents, cents, (a, b) => {
    const expression = '(xs:decimal($a) + xs:decimal($b), xs:decimal($a) * xs:decimal($b)) ! string()';
    const variables = { a: amount(a), b: amount(b) };
    expect(evaluateXPath(expression, null, { variables })).toEqual([amount(a + b), amount(a * b, 4)]);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('no digit is lost on the way to JavaScript, or back', () => {
  expect(
    evaluateXPath('xs:long(/*/@id), xs:decimal(//balance), xs:decimal(//rate), 2 div 3, 1e7', account),
  ).toEqual([9007199254740993n, '12345678901234567.89', 7.5e-7, 2 / 3, 1e7]);
  const functions = new FunctionLibrary().define({
    name: 'Q{urn:my}next',
    args: ['xs:long'],
    returns: 'xs:long',
    call: (id) => id + 1n,
  });
  const options = { functions, variables: { step: 2n ** 53n } };
  expect(evaluateXPath('Q{urn:my}next(/*/@id) - $step', account, options)).toEqual([2]);
});

test('the typed parameters of a query keep every digit, and its constructors write them', () => {
  const query = `declare function local:less($a as xs:decimal) as xs:decimal { $a - 1 };
    <r at="{ 1e7 }">{ local:less(//balance), 0.0000001 }</r>`;
  expect(evaluateXQuery(query, account)[0]).toEqualXml('<r at="1.0E7">12345678901234566.89 0.0000001</r>');
});

test('the matcher sees all digits, and takes either spelling of a large double', () => {
  expect(account).toHaveXPath('xs:long(/*/@id)', 9007199254740993n);
  expect(account).toHaveXPath('xs:decimal(//rate)', '0.00000075');
  expect(account).toHaveXPath('xs:decimal(//rate)');
  expect(account).toHaveXPath('1 div 3', 1 / 3);
  expect(account).toHaveXPath('1.23456789 * 9.87654321', expect.closeTo(12.19));
  for (const expected of [2e6, '2000000', '2.0E6', (value) => value === 2e6])
    expect(account).toHaveXPath('2e6', expected);
  expect(account).not.toHaveXPath('2000000', '2.0E6');
  expect(
    failureOf(() => expect(account).toHaveXPath('xs:decimal(//balance)', '12345678901234567.88')),
  ).toContain('The result is 12345678901234567.89');
});
