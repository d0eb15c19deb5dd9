const {
  configure,
  firesAt,
  firesNextAt,
  hasCronFields,
  matchesCron,
  not,
  validCron,
} = require('jest-wiretap');
const { failureOf, usageError } = require('../support/failure');

const nine = '2026-03-02T09:00Z';

describe.each([
  ['is a valid Unix cron expression', validCron({ dialect: 'unix' }), '0 9 * * *', '0 24 * * *'],
  ['has cron fields (hours is [9])', hasCronFields({ hours: 9 }), '0 9 * * *', '0 10 * * *'],
  ['fires at Mon 2026-03-02T09:00:00Z', firesAt(nine), '0 9 * * *', '0 10 * * *'],
  [
    'fires next at Mon 2026-03-02T09:00:00Z, after Mon 2026-03-02T00:00:00Z',
    firesNextAt(nine, { after: '2026-03-02' }),
    '0 9 * * *',
    '0 8,9 * * *',
  ],
  ['matches cron "0 9 * * *"', matchesCron('0 9 * * *'), new Date(nine), new Date(0)],
])('%s', (description, condition, good, bad) => {
  test('is an asymmetric matcher that describes itself in a diff', () => {
    expect({ value: good }).toEqual({ value: condition });
    expect(failureOf(() => expect({ value: bad }).toEqual({ value: condition }))).toContain(description);
  });

  test('matches the arguments of a mock', () => {
    const schedule = jest.fn();
    schedule('report', good);
    expect(schedule).toHaveBeenCalledWith('report', condition);
    expect(schedule).not.toHaveBeenCalledWith('report', not(condition));
  });

  test('checks without asserting', () => {
    expect(condition.check(good)).toEqual({ pass: true, explanation: expect.stringContaining('At 09:00') });
    expect(condition.check(bad).pass).toBe(false);
    expect(bad).toEqual(not(condition));
  });

  test('refuses a value of the wrong type, also negated', () => {
    expect(() => not(condition).check(null)).toThrow(usageError('The received value must be'));
  });
});

test('a mistake is reported where the condition is made', () => {
  expect(() => matchesCron('61 * * * *')).toThrow(usageError('"61" is out of range'));
  expect(() => firesAt('tomorrow')).toThrow(usageError('firesAt: the date must be'));
});

describe('a condition made outside a test', () => {
  const atNine = firesAt(nine);

  test('follows the configuration of the test that uses it', () => {
    configure({ cron: { dialect: 'quartz', timeZone: 'Asia/Tokyo' } });
    expect('0 0 18 ? * 2').toEqual(atNine);
  });

  test('and leaves it behind afterwards', () => {
    expect('0 9 * * *').toEqual(atNine);
  });
});
