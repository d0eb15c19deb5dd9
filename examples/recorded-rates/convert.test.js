// rates.har was made by one run with WIRETAP_RECORD=missing. Every other run replays it, with no network.
const { hasXPath, mockService } = require('jest-wiretap');
const { convert } = require('./convert');

test("euros are converted at the bank's rate", async () => {
  const bank = mockService('https://rates.test/ws', {
    recording: { file: 'rates.har', ignore: '//*:traceId' },
  });

  const dollars = await convert(200, 'USD', { url: bank.url, apiKey: 'any-key-will-do' });

  expect(dollars).toBe(250);
  expect(bank).toHaveReceivedTimes(1, hasXPath('//*:currency', 'USD'));
});
