const { log, mockService, reply, step, withLogContext } = require('jest-wiretap');
const { pay, reserve } = require('./shop');

const basket = [
  { sku: 'PEN', qty: 2, price: 2.25 },
  { sku: 'INK', qty: 1, price: 15 },
];

describe('checkout', () => {
  let stock, bank;

  beforeEach(() => {
    stock = mockService('https://stock.test');
    stock.on('POST /reservations', reply.json({ reservation: 'R-1042' }, { status: 201 }));
    bank = mockService('https://bank.test/ws');
    bank.on('Charge', reply.soap('<Charged xmlns="urn:bank"><receipt>77</receipt></Charged>'), { delay: 30 });
  });

  test('the customer is charged for the basket', () =>
    withLogContext({ customer: 'c-17' }, async () => {
      const reservation = await step('reserve the goods', async (s) => {
        const id = await reserve(basket);
        s.note({ reservation: id });
        s.attach('basket.json', JSON.stringify(basket), 'application/json');
        return id;
      });

      await step('pay by card', async () => {
        log.info('charging the card on file');
        expect(await pay(reservation, basket)).toBe('paid');
        expect(bank.requests[0]).toHaveXPath('//*:amount', '19.50');
      });

      step('send the receipt');
    }));

  test('a declined card is reported', async () => {
    bank.on('Charge', reply.fault({ code: 'client', reason: 'Card expired' }));

    const reservation = await step('reserve the goods', () => reserve(basket));

    expect(await step('pay by card', () => pay(reservation, basket))).toBe('declined');
  });

  test('goods that are out of stock cannot be reserved', async () => {
    stock.on('POST /reservations', reply.status(409));

    await expect(step('reserve the goods', () => reserve(basket))).rejects.toThrow('Out of stock');
  });

  test.todo('a voucher lowers the amount');
});
