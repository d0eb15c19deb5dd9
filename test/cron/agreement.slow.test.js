const fc = require('fast-check');
const { parseCron } = require('jest-wiretap');
const { DIALECTS, SEEDED, field, inDialect } = require('./support/expressions');

const MINUTE = 60_000;
const REACH = 27 * 60;

const CHANGES = [
  ['America/New_York', '2024-03-10T07:00Z', 60],
  ['America/New_York', '2024-11-03T06:00Z', -60],
  ['Australia/Lord_Howe', '2024-10-05T15:30Z', 30],
  ['Australia/Lord_Howe', '2024-04-06T15:00Z', -30],
  // At midnight: the day starts late, the evening repeats, the morning repeats, and the date goes back.
  ['America/Sao_Paulo', '2018-11-04T03:00Z', 60],
  ['America/Sao_Paulo', '2019-02-17T02:00Z', -60],
  ['America/Havana', '2023-11-05T05:00Z', -60],
  ['America/St_Johns', '2006-10-29T02:31Z', -60],
  // At midnight in UTC.
  ['Europe/Chisinau', '2021-03-28T00:00Z', 60],
  ['Europe/Chisinau', '2021-10-31T00:00Z', -60],
  ['Antarctica/Troll', '2024-03-31T01:00Z', 120],
  ['Antarctica/Troll', '2024-10-27T01:00Z', -120],
  ['Pacific/Apia', '2011-12-30T10:00Z', 24 * 60],
  ['Pacific/Kwajalein', '1969-09-30T13:00Z', -23 * 60],
];

/** Every minute around an instant, with what the zone's clock then shows, as a time in UTC. */
function clockReadings(timeZone, centre) {
  const { format } = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'short' });
  return Array.from({ length: 2 * REACH }, (_, index) => {
    const time = centre + (index - REACH) * MINUTE;
    return { time, shown: Date.parse(`${format(time).replace(' ', 'T')}Z`) };
  });
}

/** The fire times of a scheduler that looks at the clock once a minute. It shares only the fields with ours. */
function simulate(dialect, { minutes, hours, daysOfWeek }, adjusts, readings) {
  const isDue = (shown) => {
    const date = new Date(shown);
    return (
      minutes.includes(date.getUTCMinutes()) &&
      hours.includes(date.getUTCHours()) &&
      daysOfWeek.includes(date.getUTCDay())
    );
  };
  const lastPass = new Map(readings.map(({ time, shown }) => [shown, time]));
  let latest = readings[0].shown - MINUTE;
  const fires = ({ time, shown }) => {
    const unseen = [];
    while (latest < shown) unseen.push((latest += MINUTE));
    if (dialect === 'quartz') return isDue(shown) && lastPass.get(shown) === time;
    if (dialect === 'aws') return isDue(shown) && unseen.length > 0;
    return dialect === 'unix' && adjusts ? unseen.some(isDue) : isDue(shown);
  };
  return readings.filter(fires).map(({ time }) => time);
}

describe.each(CHANGES)('%s at %s, by %i minutes', (timeZone, at, shift) => {
  const readings = clockReadings(timeZone, Date.parse(at));
  const [first, last] = [readings[0].time, readings.at(-1).time];

  test('is such a change', () => {
    expect(readings[REACH].shown - readings[REACH - 1].shown).toBe((shift + 1) * MINUTE);
  });

  test.each(DIALECTS)('next, previous and matches agree with a simulated %s scheduler', (dialect) => {
    const fields = fc.record({
      minute: fc.constantFrom('0', '1', '30', '59', '15,45', '*/20', '0-59/20'),
      hour: fc.oneof(fc.constantFrom('0', '1', '2', '3', '23', '0-23'), field(0, 23)),
      day: fc.constant('?'),
      weekday: fc.constantFrom('*', '*', 'SAT', 'SUN', 'TUE,FRI'),
    });
    const probes = fc.array(fc.integer({ min: -9000, max: 9000 }), { minLength: 5 });
    const property = fc.property(fields, probes, (written, offsets) => {
      const cron = parseCron(inDialect(dialect, written), { dialect, timeZone });
      const adjusts = !`${written.minute} ${written.hour}`.includes('*') && Math.abs(shift) < 180;
      const expected = simulate(dialect, cron, adjusts, readings);
      const inRange = (dates) => dates.map(Number).filter((time) => time >= first && time <= last);

      expect(inRange(cron.next(new Date(first - 1), expected.length + 1))).toEqual(expected);
      expect(inRange(cron.previous(new Date(last + 1), expected.length + 1)).reverse()).toEqual(expected);
      const near = readings.slice(REACH - 125, REACH + 125).map(({ time }) => time);
      expect(near.filter((time) => cron.matches(new Date(time)))).toEqual(
        near.filter((time) => expected.includes(time)),
      );
      for (const time of [-1, 0, 1, ...offsets].map((offset) => Date.parse(at) + offset * 1000)) {
        expect(inRange(cron.next(new Date(time)))[0]).toBe(expected.find((fire) => fire > time));
        expect(inRange(cron.previous(new Date(time)))[0]).toBe(expected.findLast((fire) => fire < time));
      }
    });
    fc.assert(property, { ...SEEDED, numRuns: 20 });
  });

  test.each(DIALECTS)('a yearly %s schedule at the change is the same from near and from far', (dialect) => {
    for (const step of [-1, 0, 1, 29]) {
      const shown = new Date(readings[REACH - 1].shown + step * MINUTE);
      const [minute, hour, day] = [shown.getUTCMinutes(), shown.getUTCHours(), shown.getUTCDate()];
      const expression = inDialect(dialect, { minute, hour, day, month: shown.getUTCMonth() + 1 });
      const { next, previous } = parseCron(expression, { dialect, timeZone });
      const far = 200 * 24 * 60 * MINUTE;
      expect(next(new Date(first - far), 2)).toEqual(next(new Date(first), 2));
      expect(previous(new Date(last + far), 2)).toEqual(previous(new Date(last), 2));
    }
  });
});

test.each(DIALECTS)('next, previous and matches agree on any %s schedule', (dialect) => {
  const relative = (...texts) => (dialect === 'unix' ? [] : [fc.constantFrom(...texts)]);
  const days = fc.oneof(
    fc.record({ day: fc.oneof(field(1, 28), ...relative('L', 'L-3', 'LW', '1W', '15W')) }),
    fc.record({ day: fc.constant('?'), weekday: fc.oneof(field(1, 7), ...relative('6L', '1#1', 'SUN#5')) }),
  );
  const rest = fc.record({
    second: field(0, 59),
    minute: field(0, 59),
    hour: field(0, 23),
    month: field(1, 12),
  });
  const zone = fc.constantFrom('UTC', ...CHANGES.map(([name]) => name));
  const start = fc.date({ min: new Date('2000-01-01'), max: new Date('2040-01-01'), noInvalidDate: true });
  const property = fc.property(days, rest, zone, start, (day, others, timeZone, from) => {
    const cron = parseCron(inDialect(dialect, { ...day, ...others }), { dialect, timeZone });
    const times = cron.next(from, 5);
    expect(times.map(cron.matches)).toEqual([true, true, true, true, true]);
    expect(cron.previous(times[4], 4).reverse()).toEqual(times.slice(0, 4));
    expect(+times[0]).toBeGreaterThan(+from);
    expect(+cron.previous(times[0])[0]).toBeLessThanOrEqual(+from);
    const justAfter = new Date(+times[0] + 1000);
    expect(cron.matches(justAfter)).toBe(+times[1] === +justAfter);
  });
  fc.assert(property, SEEDED);
});
