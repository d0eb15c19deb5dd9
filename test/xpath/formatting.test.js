const { evaluateXPath, fakeFunction, FunctionLibrary } = require('jest-wiretap');
const { usageError } = require('../support/failure');

const format = (call, picture) => evaluateXPath(call, null, { variables: { picture } })[0];

test.each([
  ['1234567.891', '#,##0.00', '1,234,567.89'],
  ['-0.125', '0.00;(0.00)', '(0.12)'],
  ['-5', '€ 0.0#', '-€ 5.0'],
  ['0.256', '0.#%', '25.6%'],
  ['0', '#', '0'],
  ['0.5', '#.00', '.50'],
  ['12345678', '#,##,##0', '123,45,678'],
  ['0.00123', '0.0e00', '1.2e-03'],
  ['123456789012345678.9', '#,###.00', '123,456,789,012,345,678.90'],
  ['()', '0', 'NaN'],
  ['-1 div 0e0', '0', '-Infinity'],
])('format-number(%s, %p)', (number, picture, expected) => {
  expect(format(`format-number(${number}, $picture)`, picture)).toBe(expected);
});

test.each([
  [-42, '00000', '-00042'],
  [1500000, '# 000', '1 500 000'],
  [112, '1;o', '112th'],
  [22, '1;o', '22nd'],
  [1021, 'w', 'one thousand and twenty-one'],
  [40, 'Ww;o', 'Fortieth'],
  [1994, 'I', 'MCMXCIV'],
  [28, 'a', 'ab'],
  [25, '٠', '٢٥'],
])('format-integer(%s, %p)', (number, picture, expected) => {
  expect(format(`format-integer(${number}, $picture)`, picture)).toBe(expected);
});

test.each([
  ['[D01].[M01].[Y]', '03.01.2021'],
  ['[FNn], [MNn] [D1o], [Y01]', 'Sunday, January 3rd, 21'],
  ['[FN,*-3] [Mn,3-3] [D,2]', 'SUN jan 03'],
  ['[[week [W], day [d]]]', '[week 53, day 3]'],
  ['[h]:[m]:[s] [PN]', '12:05:09 AM'],
  ['[H01]:[m].[f001] [f,1-2] [f]', '00:05.067 06 0679'],
  ['[Z] [Z0000] [z] [Z0]', '-05:00 -0500 GMT-05:00 -5'],
])('format-dateTime with %p', (picture, expected) => {
  expect(format("format-dateTime(xs:dateTime('2021-01-03T00:05:09.0679-05:00'), $picture)", picture)).toBe(
    expected,
  );
});

test.each([
  ["format-number(1, '0#')", 'FODF1310: The picture "0#" is not valid: each # must be farther'],
  ["format-number(1, '0', 'german')", 'There is no decimal format "german"'],
  ["format-integer(1, ',0')", 'FODF1310: The picture ",0" is not valid'],
  ["format-date(current-date(), '[H]')", 'FOFD1350: The picture "[H]" is not valid: an xs:date has no [H].'],
  ["format-time(current-time(), '[H')", 'a bracket has no partner'],
  ["format-date(current-date(), '[MNn]', 'de', (), ())", 'in English only, not in "de"'],
  ["format-date(current-date(), '[Y]', (), 'AH', ())", 'The calendars are AD, CE and ISO'],
])('%s is refused', (expression, message) => {
  expect(() => evaluateXPath(expression)).toThrow(usageError(message));
});

test("a user's definition of the same name wins, and a fake over that", () => {
  const functions = new FunctionLibrary().define({
    name: 'fn:format-number',
    minArgs: 2,
    call: () => 'defined',
  });
  const run = () => evaluateXPath("format-number(1, '0')", null, { functions });
  expect(run()).toEqual(['defined']);
  fakeFunction('fn:format-number').mockReturnValue('faked');
  expect(run()).toEqual(['faked']);
});
