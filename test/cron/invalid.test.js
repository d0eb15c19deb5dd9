const fc = require('fast-check');
const { parseCron, validCron } = require('jest-wiretap');
const { failureOf, usageError } = require('../support/failure');
const { DIALECTS, SEEDED } = require('./support/expressions');

test.each([
  ['unix', '60 * * * *', 'In the minute field, "60" is out of range. Allowed values: 0-59.'],
  ['unix', '0 1,9-24 * * *', 'hour field, "9-24" has "24", which is out of range. Allowed values: 0-23.'],
  ['unix', '0 0 0 * *', 'day-of-month field, "0" is out of range. Allowed values: 1-31.'],
  ['unix', '0 0 * JUNE *', 'month field, "JUNE" is not a known value. Allowed values: 1-12 or JAN-DEC.'],
  ['unix', '0 0 * * 8', '"8" is out of range. Allowed values: 0-7 (Sunday is 0 or 7) or SUN-SAT.'],
  ['unix', '*/0 * * * *', '"*/0" has a step of zero'],
  ['unix', '5/10 * * * *', 'has a step without a range: write 5-59/10'],
  ['unix', '0 22-2 * * *', 'runs backwards: to wrap around, write 22-23,0-2'],
  ['unix', '0 0 * * FRI-SUN', 'write 5-7.'],
  ['unix', '1,,2 * * * *', '"1,,2" has an empty item'],
  ['unix', '0 0 ? * MON', '"?" belongs to Quartz, Spring and AWS: write *'],
  ['unix', '0 0 L * *', 'only Quartz, Spring, AWS, node-cron, cron-parser and croner can read'],
  ['cron', '0 0 * * FRI#3', 'only Quartz, Spring, AWS, node-cron, cron-parser and croner can read'],
  ['cron-parser', '0 0 15W * *', 'only Quartz, Spring, AWS, node-cron and croner can read'],
  ['croner', '0 0 L-2 * *', "It would be valid in node-cron, with { dialect: 'node-cron' }"],
  ['node-cron', '0 0 * * 5#L', 'only croner can read'],
  ['node-cron', '0 0 30 2 *', 'None of its months has the day 30, and node-cron refuses such a date.'],
  ['cron-parser', '0 0 * * 0,7', '"7" repeats an earlier value of the list, which cron-parser refuses'],
  ['croner', '0 */25 * * *', 'has a step greater than 24'],
  ['cron', '@midnight', '"@midnight" is not a macro.'],
  ['unix', '0 24 * * *', 'In the hour field, "24" is out of range. Allowed values: 0-23.'],
  ['quartz', '0 0 24 * * ?', 'In the hour field, "24" is out of range. Allowed values: 0-23.'],
  ['unix', '@dayly', 'Did you mean "@daily"?'],
  ['unix', '@daily now', '"@daily now" is not a macro'],
  ['unix', '@reboot', 'has no fire times'],
  [
    'unix',
    '0 0 * * * backup.sh',
    'It has 6 fields, but needs 5: minute, hour, day-of-month, month, day-of-week.',
  ],
  ['quartz', '0 0 0 ? * 0', '"0" is out of range. Allowed values: 1-7 (Sunday is 1)'],
  ['quartz', '0 0 0 ? * ?', 'must be "?", but they are "?" and "?"'],
  ['quartz', '0 0 ? * * ?', 'hour field, "?" is only for the two day fields'],
  ['quartz', '0 0/60 * * * ?', 'has a step greater than 59'],
  ['quartz', '0 0 0 1,L * ?', '"L" cannot be part of a list'],
  [
    'quartz',
    '0 0 0 L-31 * ?',
    '"L-31" is out of range. Allowed values: 1-31, ?, L, L-1 to L-30, LW or 1W to 31W.',
  ],
  ['quartz', '0 0 0 32W * ?', '"32W" is out of range'],
  ['quartz', '0 0 0 ? * 6#6', 'needs a number from 1 to 5 after #'],
  ['quartz', '0 0 0 ? * 8L', 'does not start with a weekday'],
  ['quartz', '0 0 0 ? * MON-6', 'mixes a name and a number'],
  ['quartz', '0 0 0 ? * MON/2', 'has a step after a name'],
  ['quartz', '0 0 0 * * ? 2030-2026', 'year field, "2030-2026" runs backwards. Allowed values: 1970-2199.'],
  ['spring', '0 0 0 ?,1 * *', '"?" cannot be part of a list'],
  ['spring', '0 0 0 * * L', 'needs a weekday before it'],
  ['spring', '0 0 0 l * *', 'must be in upper case'],
  ['spring', '0 0 0 L-3W * *', 'cannot have both an offset and W'],
  ['aws', 'cron(0 12 * * ?)', 'It has 5 fields, but needs 6'],
  ['aws', 'cron(0 12 * * ? *) x', 'AWS encloses the fields in "cron(" and ")"'],
  [undefined, '', 'It has 0 fields, but needs 5 (Unix), 6 (Quartz, Spring or AWS) or 7 (Quartz).'],
  [undefined, '0 0 0 * * ? * *', 'It has 8 fields'],
  [undefined, 'rate(5 minutes)', 'are not cron expressions'],
  [undefined, 'CRON_TZ=Asia/Tokyo 0 9 * * *', 'pass it as { timeZone }'],
  [undefined, '0\u00a09 * * *', 'It has the character U+00A0'],
  [undefined, '0 9 * * 1\u20135', 'It has the character U+2013'],
  [undefined, '0 9 * * *\n0 10 * * *', 'It has the character U+000A'],
])('%s refuses %j', (dialect, expression, reason) => {
  expect(() => parseCron(expression, { dialect })).toThrow(usageError(reason));
});

test.each([
  '5x',
  '5 x',
  '1-5x',
  '1-2-3',
  '*/5x',
  '*/5/2',
  '**',
  '5/',
  '5-',
  '-5',
  '+5',
  '5.0',
  '1e1',
  '0x5',
  '1-5/0',
  '5,',
])('no dialect takes the minute %j', (minute) => {
  for (const expression of [`${minute} 0 * * *`, `0 ${minute} 0 * * ?`, `cron(${minute} 0 * * ? *)`]) {
    expect(expression).not.toBeValidCron();
  }
});

test.each([
  'Lx * ?',
  'LWW * ?',
  '15WW * ?',
  'W * ?',
  '?x * MON',
  '? * MONx',
  '? * 6Lx',
  '? * 6#3x',
  '? * 6#',
  '* JANx ?',
])('no dialect takes the days %j', (days) => expect(`0 0 0 ${days}`).not.toBeValidCron());

test.each([
  ['quartz', '0 9 * * 1', "It would be valid in Unix, with { dialect: 'unix' }: At 09:00, on Monday."],
  ['quartz', '0 0 9 * * *', "It would be valid in Spring, with { dialect: 'spring' }"],
  ['quartz', '@daily', 'Quartz has no macros.\nIt would be valid in Unix'],
  ['spring', '0 0 22-2 * * ?', 'It would be valid in Quartz'],
  ['unix', 'cron(0 9 * * ? *)', 'Only AWS encloses the fields in cron(...).\nIt would be valid in AWS'],
  [undefined, '@DAILY', 'It would be valid in Spring'],
])('%s says where %j would be valid', (dialect, expression, hint) => {
  expect(() => parseCron(expression, { dialect })).toThrow(usageError(hint));
});

test('six fields that nobody takes get the reason of each dialect', () => {
  expect(failureOf(() => parseCron('0 0 25 * * ?'))).toMatchInlineSnapshot(`
   ""0 0 25 * * ?" is not a valid cron expression.
   As Quartz or Spring: In the hour field, "25" is out of range. Allowed values: 0-23.
   As AWS: In the year field, "?" is only for the two day fields. Allowed values: 1970-2199."
  `);
});

test('a message stays short, however long the expression', () => {
  expect(failureOf(() => parseCron(`0 0 ${'9'.repeat(100_000)} * * ?`)).length).toBeLessThan(1000);
});

test('any jumble is either a usable schedule or refused with a reason', () => {
  const piece = fc.constantFrom(...'0 1 7 31 * ? , - / L W # MON JAN x'.split(' '));
  const word = fc.array(piece, { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join(''));
  const property = fc.property(fc.constantFrom(...DIALECTS), word, fc.nat(5), (dialect, text, place) => {
    const words = { unix: '0 0 * * *', aws: '0 0 * * ? *' }[dialect]?.split(' ') ?? '0 0 0 ? * *'.split(' ');
    const expression = words.with(place % words.length, text).join(' ');
    const { pass, explanation } = validCron({ dialect }).check(expression);
    expect(explanation).toMatch(pass ? / means: / : /Allowed values|must be "\?"/);
    expect(explanation).not.toMatch(/undefined|NaN/);
    if (pass) expect(parseCron(expression, { dialect }).next('1969-01-01')).toHaveLength(1);
  });
  fc.assert(property, { ...SEEDED, numRuns: 2000 });
});

test.each([
  [[null], 'must be a cron expression as a string, but it is null'],
  [['@daily', 'unix'], 'the options must be an object'],
  [['@daily', { timezone: 'UTC' }], 'Did you mean "timeZone"?'],
  [['@daily', { dialect: 'vixie' }], "must be one of 'unix', 'quartz', 'spring', 'aws'"],
])('parseCron refuses the arguments %j', (args, reason) => {
  expect(() => parseCron(...args)).toThrow(usageError(reason));
});
