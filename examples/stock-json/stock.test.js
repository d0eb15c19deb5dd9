const { mockService, reply } = require('jest-wiretap');
const { reserveStock } = require('./reserveStock');

// Made outside the tests: it is verified and reset after each one.
const stock = mockService('https://stock.test/api');

test('a busy service is tried again', async () => {
  stock.on('POST /items/:sku/reservations', [reply.status(503), reply.json({ id: 'r-1', left: 40 })]);

  expect(await reserveStock('PEN', 3)).toBe('r-1');

  expect(stock).toHaveReceivedTimes(2, { path: '/items/PEN/reservations', json: { qty: 3 } });
  expect(stock).not.toHaveReceived('POST /notices');
});

test('low stock is announced', async () => {
  stock.on('POST /items/:sku/reservations', ({ json }) => reply.json({ id: 'r-2', left: 6 - json.qty }));
  stock.expect('POST /notices', reply.status(202));

  await reserveStock('INK', 4);

  const [notice] = await stock.waitFor('POST /notices');
  expect(notice.json).toEqual({ kind: 'low-stock', sku: 'INK', left: 2 });
});
