const { EventEmitter } = require('node:events');
const fs = require('node:fs');
const { setTimeout: sleep } = require('node:timers/promises');
const { addListener, currentLogContext, log, step, withLogContext } = require('jest-wiretap');
const { usageError } = require('../support/failure');

const lines = [];
addListener({ onLog: (entry, step, test) => lines.push({ ...entry, step: step?.title, test: test?.title }) });
const linesOf = (title) => lines.filter((line) => line.test === title);

test('levels', () => {
  for (const level of ['debug', 'info', 'warn', 'error']) log[level](`at ${level}`, { n: 1 });
  expect(linesOf('levels')).toEqual(
    ['debug', 'info', 'warn', 'error'].map((level) => ({
      level,
      message: `at ${level}`,
      context: { n: 1 },
      test: 'levels',
    })),
  );
});

test('places', async () => {
  log.info('first');
  await step('outer', async () => {
    await step('inner', () => sleep(1).then(() => log.info('second')));
    log.info('third');
    setTimeout(() => log.info('after the step'), 1);
  });
  await sleep(20);
  expect(linesOf('places').map(({ message, step }) => [message, step])).toEqual([
    ['first', undefined],
    ['second', 'inner'],
    ['third', 'outer'],
    ['after the step', 'outer'],
  ]);
});

test('nesting', () => {
  const result = withLogContext({ a: 1, b: 1 }, () =>
    step('step', () =>
      withLogContext({ b: 2, c: 2 }, () => {
        log.info('line', { c: 3 });
        return currentLogContext();
      }),
    ),
  );
  expect(result).toEqual({ a: 1, b: 2, c: 2 });
  expect(linesOf('nesting')).toMatchObject([{ context: { a: 1, b: 2, c: 3 }, step: 'step' }]);
  expect(currentLogContext()).toEqual({});
});

test('fields follow awaits, timers and callbacks', async () => {
  const seenIn = (schedule) => new Promise((resolve) => schedule(() => resolve(currentLogContext())));
  const seen = await withLogContext({ id: 7 }, async () => {
    await sleep(1);
    return Promise.all([
      seenIn(setTimeout),
      seenIn(setImmediate),
      seenIn(process.nextTick),
      seenIn((callback) => fs.stat(__filename, callback)),
      seenIn((callback) => new EventEmitter().on('event', callback).emit('event')),
    ]);
  });
  expect(seen).toEqual(Array(5).fill({ id: 7 }));
});

test('changing the given or the returned fields changes nothing', () => {
  const fields = { id: 1 };
  withLogContext(fields, () => {
    fields.id = 2;
    currentLogContext().id = 3;
    expect(currentLogContext()).toEqual({ id: 1 });
  });
});

test.concurrent.each([1, 2, 3])('concurrent %i', (id) =>
  withLogContext({ [`only${id}`]: id }, async () => {
    for (let turn = 0; turn < 3; turn++) await sleep(4 - id).then(() => log.info('turn'));
    expect(linesOf(`concurrent ${id}`).map((line) => line.context)).toEqual(
      Array(3).fill({ [`only${id}`]: id }),
    );
  }),
);

test('fields follow fake timers, whoever advances them', () => {
  const seen = {};
  const see = (name) => () => (seen[name] = currentLogContext());
  jest.useFakeTimers();
  try {
    withLogContext({ id: 1 }, () => {
      setTimeout((name) => see(name)(), 5, 'timeout');
      setImmediate(see('immediate'));
      queueMicrotask(see('microtask'));
      clearTimeout(setTimeout(see('cleared'), 1));
    });
    setTimeout(see('outside'), 5);
    withLogContext({ id: 2 }, () => jest.runAllTimers());
  } finally {
    jest.useRealTimers();
  }
  expect(seen).toEqual({ timeout: { id: 1 }, immediate: { id: 1 }, microtask: { id: 1 }, outside: {} });
});

test.each([
  [() => log.info({ a: 1 }), 'log.info: the message must be a string, but it is {"a": 1}.'],
  [() => log.warn('a', 'b'), 'log.warn: the fields must be an object, but it is "b".'],
  [() => log.error(new Error('a')), "Write log.error('what happened', { error })."],
  [() => log.error('a', new Error('b')), "Write log.error('what happened', { error })."],
  [() => withLogContext('id', () => {}), 'withLogContext: the fields must be an object'],
  [() => withLogContext({}), 'withLogContext: the body must be a function, but it is undefined.'],
])('misuse %#', (misuse, message) => expect(misuse).toThrow(usageError(message)));
