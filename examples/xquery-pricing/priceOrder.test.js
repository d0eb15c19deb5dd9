// An XQuery transformation is tested without the exchange-rate service or the clock that it depends on.
const fs = require('node:fs');
const path = require('node:path');
const { addListener, evaluateXQuery, fakeFunction, step } = require('jest-wiretap');

const query = fs.readFileSync(path.join(__dirname, 'price-order.xq'), 'utf8');
const order = `
  <order>
    <line sku="A-1" amount="10" currency="EUR"/>
    <line sku="B-2" amount="20" currency="USD"/>
    <line sku="C-3" amount="8" currency="GBP"/>
  </order>`;

const priceOrder = () =>
  step('price the order', () => evaluateXQuery(query, order, { variables: { currency: 'EUR' } })[0]);

let rate;
beforeEach(() => {
  // The fake takes its types from the query's declaration of fx:rate.
  rate = fakeFunction('Q{urn:example:exchange}rate');
  fakeFunction('fn:current-date').mockReturnValue('2021-03-15');
});

test('foreign lines are converted', () => {
  rate.mockImplementation((from) => ({ USD: 0.9, GBP: 1.25 })[from]);

  expect(priceOrder()).toEqualXml(`
    <invoice currency="EUR" issued="2021-03-15">
      <line sku="A-1">10</line>
      <line sku="B-2">18</line>
      <line sku="C-3">10</line>
      <total>38</total>
    </invoice>`);
  expect(rate).toHaveBeenCalledTimes(2);
  expect(rate).toHaveBeenCalledWith('USD', 'EUR');
  expect(rate).toHaveBeenCalledWith('GBP', 'EUR');
});

test('a line with no rate is left out, with a warning', () => {
  rate.mockReturnValueOnce(0.9).mockReturnValueOnce(null);
  const logged = [];
  const stopListening = addListener({ onLog: (entry) => logged.push(entry) });

  const invoice = priceOrder();
  stopListening();

  expect(invoice).toHaveXPath('/invoice/line/@sku', ['A-1', 'B-2']);
  expect(logged).toEqual([
    { level: 'warn', message: 'No rate for GBP', context: { sku: 'C-3' } },
    { level: 'debug', message: 'total: 28', context: {} },
  ]);
});
