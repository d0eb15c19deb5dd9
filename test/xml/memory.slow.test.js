// Inside the size limit there is a verdict or a refusal, and never a full heap.
const { runJest } = require('../support/project');

const source = `
const { formatXml, hasXPath, mockService, reply } = require('jest-wiretap');

const line = (n, qty) => \`\\n <line id="\${n}" unit="kg"><sku>SKU-\${n}</sku><qty>\${qty}</qty><note>Line \${n} &amp; its note, in full</note></line>\`;
const order = (megabytes, qty, last = qty) => {
  const count = Math.floor((megabytes * 1e6) / line(500000, 1).length);
  const lines = Array.from({ length: count }, (_, n) => line(n, n === count - 1 ? last : qty));
  return \`<order xmlns="urn:orders">\${lines.join('')}</order>\`;
};
const dense = (item, head = '') => \`<r\${head}>\${item.repeat(66e6 / item.length)}</r>\`;
const REFUSED = /is refused: .* would take about [\\d,]+ MiB of memory.*max-old-space-size=\\d+/;

test('20 MB that differ get a verdict', () => {
  expect(() => expect(order(20, 1)).toEqualXml(order(20, 1, 2))).toThrow('/qty: expected "2", received "1"');
});
test('20 MB get a verdict from XPath', () => {
  expect(() => expect(order(20, 1)).toHaveXPath('count(//*:qty[. = 1])', 3)).toThrow(/received|Received/);
});
test('60 MB that are equal pass', () => {
  expect(order(60, 1)).toEqualXml(order(60, 1));
});
test('60 MB in one text get a verdict', () => {
  expect(() => expect(dense('abc')).toEqualXml('<r>abd</r>')).toThrow('/r: expected "abd"');
});
test('60 MB that differ are refused', () => {
  const [received, expected] = [order(60, 1), order(60, 2)];
  expect(() => expect(received).not.toEqualXml(expected)).toThrow(REFUSED);
  expect(() => expect(received).toMatchXml(expected, { ignoreOrder: true })).toThrow(REFUSED);
});
test.each([['<a/>', ' xmlns="urn:' + 'long'.repeat(50) + '"'], ['<a b="" c=""/>x', '']])('64 MiB of %s are refused', (item, head) => {
  const text = dense(item, head);
  for (const check of [
    () => expect(text).toEqualXml('<r/>'),
    () => expect(text).not.toContainXml('<b/>'),
    () => expect(text).not.toBeWellFormedXml(),
    () => expect(text).not.toBeSoapFault(),
    () => expect(text).toHaveXPath('//a'),
    () => formatXml(text),
  ]) expect(check).toThrow(REFUSED);
});
test('a body of 64 MiB is recorded, and no negation passes on it', async () => {
  const service = mockService('http://big.test').on({}, reply.status(202));
  await fetch(service.url, { method: 'POST', body: dense('<a/>') });
  expect(() => expect(service).not.toHaveReceived({ xml: hasXPath('//a') })).toThrow(REFUSED);
  service.reset();
  service.on({}, reply.status(202));
  await fetch(service.url, { method: 'POST', body: \`[\${'[],'.repeat(22e6)}0]\` });
  expect(() => expect(service).not.toHaveReceived({ json: [] })).toThrow(REFUSED);
});
`;

test('large XML, with a heap of 2 GB', async () => {
  const { tests } = await runJest(
    { 'large.test.js': source },
    { args: ['-i'], config: { testTimeout: 600_000 }, env: { NODE_OPTIONS: '--max-old-space-size=2048' } },
  );
  expect(Object.keys(tests)).toHaveLength(8);
  expect(Object.entries(tests).filter(([, { status }]) => status !== 'passed')).toEqual([]);
});
