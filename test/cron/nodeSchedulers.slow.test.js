const fc = require('fast-check');
const { parseCron, validCron } = require('jest-wiretap');
const { field } = require('./support/expressions');
const { schedulers } = require('./support/nodeSchedulers');

const SEEDED = { seed: 20261221, numRuns: 600 };
const some = (texts) => fc.constantFrom(...texts.split(' '));
const oddOrPlain = (texts, plain) => fc.oneof({ weight: 5, arbitrary: plain }, some(texts));

const anyExpression = fc
  .tuple(
    oddOrPlain('60 5/20 */60 */61 ? 50-10 1,1', some('0 15')),
    oddOrPlain('/5 0/15 58-2 5- 1-10,5', field(0, 59)),
    oddOrPlain('24 22-2 22-4/2 3/6 */24 */25', field(0, 23)),
    fc.oneof(
      some('* ? 1-31 */1 *,5 L l LW L-2 L-0 15W 1W 31W 30w 1,L 5,15W 30 31 0 28-3 2/10'),
      field(1, 31),
    ),
    oddOrPlain('FEB 2,4 nov-feb JAN-DEC/3 March 1/3 13 0', some('* * 3-10')),
    fc.oneof(
      some(
        '* ? 7 8 0-7 0,7 5-7 7-2 6-0 1/2 */7 */8 SUN MON-SUN SUN-SUN fri-mon Monday SAT,SUN 1-FRI +MON +1-5',
      ),
      some('L 5L 5l friL 7L 1L,5L 1,5L 5#2 FRI#5 7#1 1#1,5#3 5#6 5#L 1-5#2 1-5L'),
      field(0, 6),
    ),
    fc.oneof({ weight: 8, arbitrary: fc.constant('') }, some('* 2031 2030-2040 */4')),
    fc.boolean(),
  )
  .map(([second, ...rest]) => [rest.pop() ? second : '', ...rest].join(' ').trim());

const macro = some(
  '@yearly @annually @monthly @weekly @daily @DAILY @midnight @hourly @minutely @weekdays @weekends',
);

const CHANGES = [
  ['America/New_York', '2027-03-14T07:00Z', '2027-11-07T06:00Z'],
  ['Europe/Berlin', '2027-03-28T01:00Z', '2027-10-31T01:00Z'],
  ['Europe/London', '2027-03-28T01:00Z', '2027-10-31T01:00Z'],
  ['America/Santiago', '2027-09-05T04:00Z', '2027-04-04T03:00Z'],
  ['Pacific/Auckland', '2027-09-25T14:00Z', '2027-04-03T14:00Z'],
  ['Australia/Lord_Howe', '2027-10-02T15:30Z', '2027-04-03T15:00Z'],
].flatMap(([zone, ...instants]) => instants.map((instant) => [zone, Date.parse(instant)]));

describe.each(Object.keys(schedulers))('%s', (dialect) => {
  const accepts = (expression) => {
    try {
      return !!schedulers[dialect](expression, 'UTC');
    } catch {
      return false;
    }
  };

  test('accepts the expressions that the package accepts, and fires when it does', () => {
    const after = new Date('2027-01-30T12:00Z');
    const property = fc.property(fc.oneof({ weight: 20, arbitrary: anyExpression }, macro), (expression) => {
      const { pass, explanation } = validCron({ dialect }).check(expression);
      expect({ pass, explanation }).toEqual({ pass: accepts(expression), explanation });
      const ours = pass ? parseCron(expression, { dialect }).next(after, 5) : [];
      // The packages give up after some years.
      const soon = ours.filter((time) => time.getUTCFullYear() < 2034);
      if (soon.length > 0) expect(soon).toEqual(schedulers[dialect](expression, 'UTC')(after, soon.length));
    });
    fc.assert(property, SEEDED);
  });

  // At a change of half an hour, cron-parser's answer depends on where it started, or it gives none.
  const changes = CHANGES.filter(([zone]) => dialect !== 'cron-parser' || zone !== 'Australia/Lord_Howe');

  test.each(changes)('fires when the package does around a clock change in %s', (timeZone, at) => {
    const after = new Date(at - 3 * 3_600_000);
    for (const minute of ['0', '15', '30', '45', '15,45', '0,30', '*/20', '20,40', '5/60']) {
      for (const hour of ['0', '1', '2', '3', '23', '1,2', '2,3', '0,23', '1-3', '*', '*/2']) {
        const expression = `${minute} ${hour} * * *`;
        if (!accepts(expression)) continue;
        const cron = parseCron(expression, { dialect, timeZone });
        const count = Math.max(2, cron.next(after, 20).filter((time) => time - at < 3 * 3_600_000).length);
        const times = cron.next(after, count);
        expect([expression, times]).toEqual([
          expression,
          schedulers[dialect](expression, timeZone)(after, count),
        ]);
        expect(cron.previous(times.at(-1), count - 1).reverse()).toEqual(times.slice(0, -1));
        expect(expression).toFireAt(times, { dialect, timeZone });
      }
    }
  });
});
