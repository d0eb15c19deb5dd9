const { setTimeout: sleep } = require('node:timers/promises');
const { addListener, step } = require('jest-wiretap');
const { usageError } = require('../support/failure');

let current;
addListener({ beforeTest: (test) => (current = test) });
const tree = ({ steps } = current) => steps.map((one) => [one.title, one.status, ...tree(one)]);

test('a sync step returns its value at once, and an async one a promise of it', async () => {
  const value = {};
  expect(step('sync', () => value)).toBe(value);
  await expect(step('async', async () => value)).resolves.toBe(value);
  await expect(step('thenable', () => ({ then: (resolve) => resolve(value) }))).resolves.toBe(value);
  expect(current.steps.map(({ status }) => status)).toEqual(['passed', 'passed', 'passed']);
});

test.each([[Object.freeze(new Error('frozen'))], ['text'], [undefined]])(
  '%p is rethrown untouched',
  async (error) => {
    const fail = () => {
      throw error;
    };
    await expect((async () => step('outer', () => step('inner', fail)))()).rejects.toBe(error);
    await expect(step('async', () => sleep(1).then(fail))).rejects.toBe(error);
    expect(tree()).toEqual([
      ['outer', 'failed', ['inner', 'failed']],
      ['async', 'failed'],
    ]);
    expect(current.steps[0].error).toBe(error);
  },
);

test('steps under Promise.all are siblings, each with its own children', async () => {
  const branch = (name, ms) => step(name, () => sleep(ms).then(() => step(`in ${name}`, () => {})));
  await step('both', () => Promise.all([branch('slow', 10), branch('quick', 1)]));
  expect(tree()).toEqual([
    [
      'both',
      'passed',
      ['slow', 'passed', ['in slow', 'passed']],
      ['quick', 'passed', ['in quick', 'passed']],
    ],
  ]);
});

test('a step with no body is pending', () => {
  expect(step('later')).toBeUndefined();
  expect(tree()).toEqual([['later', 'pending']]);
});

test('notes add up, and attachments get a default type', () => {
  step('step', (s) => {
    s.note({ user: 'ada', tries: 1 });
    s.note({ tries: 2 });
    s.attach('text', 'a');
    s.attach('bytes', new Uint8Array([1]));
  });
  expect(current.steps[0].notes).toEqual({ user: 'ada', tries: 2 });
  expect(current.steps[0].attachments.map(({ mediaType }) => mediaType)).toEqual([
    'text/plain',
    'application/octet-stream',
  ]);
});

test('durations are real under fake timers', async () => {
  jest.useFakeTimers();
  try {
    await step('waits', () => sleep(20));
    step('skips a day', () => jest.advanceTimersByTime(86_400_000));
  } finally {
    jest.useRealTimers();
  }
  expect(current.steps[0].durationMs).toBeGreaterThan(15);
  expect(current.steps[1].durationMs).toBeLessThan(3_600_000);
});

test('a copy loaded after resetModules adds to the same tree', () => {
  jest.resetModules();
  step('outer', () => require('jest-wiretap').step('inner', () => {}));
  expect(tree()).toEqual([['outer', 'passed', ['inner', 'passed']]]);
});

test.each([
  [() => step(() => {}), 'step: the title must be a string'],
  [() => step('a', null), 'step: the body must be a function, but it is null.'],
  [() => step('a', Promise.resolve()), 'it is a promise. Write step(title, () => work()).'],
  [() => step('a', function* () {}), 'so its code would not run'],
  [() => step('a', undefined), 'or step(title) for a pending step'],
  [() => step('a', () => {}, 5000), 'A time-out belongs to the test'],
  [() => step('a', (s) => s.note('ada')), "note: the notes must be an object, such as { user: 'ada' }"],
  [() => step('a', (s) => s.attach('a', {})), 'for an object, use JSON.stringify'],
])('misuse %#', (misuse, message) => expect(misuse).toThrow(usageError(message)));
