const { setTimeout: sleep } = require('node:timers/promises');
const wiretap = require('jest-wiretap');
const { usageError } = require('../../support/failure');

const {
  configure,
  evaluateXPath,
  evaluateXQuery,
  fakeFunction,
  FunctionLibrary,
  hasXPath,
  mockService,
  reply,
  xml,
} = wiretap;
const order = '<order currency="USD"><total>8</total></order>';

configure({ namespaces: { fx: 'urn:fx' } });

test('a fake is a jest.fn(), and needs no types', () => {
  const rate = fakeFunction('fx:rate')
    .mockReturnValue(2)
    .mockImplementationOnce((code) => code.length);
  expect(jest.isMockFunction(rate)).toBe(true);
  expect(evaluateXPath("fx:rate('EUR'), fx:rate(), fx:rate((), (1, 2), /order/@currency)", order)).toEqual([
    3, 2, 2,
  ]);
  expect(rate.mock.calls).toEqual([['EUR'], [], [null, [1, 2], expect.objectContaining({ value: 'USD' })]]);
  rate.mockReset();
  expect(evaluateXPath('fx:rate()')).toEqual([]);
});

test('it is gone when its test has ended', () => {
  expect(() => evaluateXPath('fx:rate()')).toThrow(
    usageError(/^XPST0017: There is no function Q\{urn:fx\}rate[^\n]*\nIn the/),
  );
  expect(() => expect(order).not.toHaveXPath('//none[fx:rate()]')).toThrow(usageError('XPST0017'));
});

test('types convert its arguments and check its result, and a newer fake wins', () => {
  fakeFunction('fx:rate').mockReturnValue('older');
  const rate = fakeFunction('fx:rate', { args: ['xs:string'], returns: 'xs:decimal' });
  expect(() => evaluateXPath('fx:rate(//@currency)', order)).toThrow(
    usageError(
      'The fake of Q{urn:fx}rate must return xs:decimal, but its result is undefined. Give it a mockReturnValue.',
    ),
  );
  expect(rate).toHaveBeenCalledWith('USD');
  expect(evaluateXPath('fx:rate()')).toEqual(['older']);
  rate.mockResolvedValue(1);
  expect(() => evaluateXPath("fx:rate('a')")).toThrow(
    usageError('Use mockReturnValue, not mockResolvedValue'),
  );
});

test.each([
  [
    'a definition',
    'fx:rate(//@currency)',
    (library) =>
      library.define({ name: 'fx:rate', args: ['xs:string'], returns: 'xs:decimal', call: () => 1 }),
  ],
  [
    'a module',
    "import module namespace fx = 'urn:fx'; fx:outer(/)",
    (library) =>
      library.addModule(
        "module namespace fx = 'urn:fx'; declare function fx:rate($c as xs:string) as xs:decimal { 1 }; declare function fx:outer($d) { fx:rate($d//@currency) };",
      ),
  ],
  [
    'the query',
    'declare function fx:rate($c as xs:string) as xs:decimal { 1 }; fx:rate(//@currency)',
    (library) => library,
  ],
  [
    'an external declaration',
    'declare function fx:rate($c as xs:string) as xs:decimal external; fx:rate(//@currency)',
    (library) => library,
  ],
])('it wins over %s, and takes its types', (_, query, fill) => {
  const functions = fill(new FunctionLibrary());
  const rate = fakeFunction('fx:rate').mockReturnValue(1.25);
  expect(evaluateXQuery(query, order, { functions })).toEqual([1.25]);
  expect(rate.mock.calls).toEqual([['USD']]);
  rate.mockReturnValue('text');
  expect(() => evaluateXQuery(query, order, { functions })).toThrow('must return xs:decimal');
});

test('a name that was faked can be declared afterwards, but only once', () => {
  const declaration = 'declare function fx:rate($c) { string(<fx:a/>/namespace-uri()) };';
  const query = `declare namespace fx = 'urn:fx'; ${declaration} fx:rate(1)`;
  expect(evaluateXQuery(query)).toEqual(['urn:fx']);
  expect(() => evaluateXQuery(query.replace(declaration, declaration.repeat(2)))).toThrow(
    'Q{urn:fx}rate#1 is declared more',
  );
});

test('it stands in for built-in and missing functions, also in an expression that has run before', () => {
  const now = 'string(current-dateTime()), string(fn:current-date#0())';
  for (const run of [1, 2]) expect([run, evaluateXPath(now)[0]]).not.toContain('2021-03-15T09:00:00Z');
  fakeFunction('fn:current-dateTime').mockReturnValue(new Date('2021-03-15T09:00:00Z'));
  fakeFunction('fn:current-date').mockReturnValue('2021-03-15');
  const doc = fakeFunction('fn:doc').mockReturnValue(xml`<rates><usd>1.25</usd></rates>`);
  expect(evaluateXPath(now)).toEqual(['2021-03-15T09:00:00Z', '2021-03-15']);
  expect(order).toHaveXPath('doc(//@currency)/rates/usd * //total', 10);
  expect(doc.mock.calls).toEqual([['USD']]);
});

test('the built-in function is back afterwards', () => {
  expect(evaluateXPath('year-from-dateTime(current-dateTime())')).toEqual([new Date().getUTCFullYear()]);
});

test('explaining a failure does not call it again', () => {
  const rate = fakeFunction('fx:rate').mockReturnValue(0);
  expect(hasXPath('/order/total[fx:rate() > 1]').check(order).explanation).toContain(
    'but then [fx:rate() > 1] matches nothing',
  );
  expect(hasXPath('fx:rate()').check(order).pass).toBe(false);
  expect(hasXPath('count(//total[fx:rate() > 1])', 1).check(order).pass).toBe(false);
  expect(rate).toHaveBeenCalledTimes(3);
});

test('it is in force in stub patterns', async () => {
  fakeFunction('fx:rate', { args: ['xs:string'], call: (code) => ({ USD: 1.25 })[code] });
  const service = mockService('https://orders.test');
  service.on({ xml: hasXPath('//total * fx:rate(//@currency)', 10) }, reply.status(201));
  expect((await fetch(service.url, { method: 'POST', body: order })).status).toBe(201);
});

describe('a fake made outside a test', () => {
  beforeAll(() => void fakeFunction('fx:zone', { call: () => 'block' }));

  test('can be replaced for one test', () => {
    fakeFunction('fx:zone', { call: () => 'test' });
    expect(evaluateXPath('fx:zone()')).toEqual(['test']);
  });

  test('serves its block', () => {
    expect(evaluateXPath('fx:zone()')).toEqual(['block']);
  });
});

test('but no other block', () => {
  expect(() => evaluateXPath('fx:zone()')).toThrow('XPST0017');
});

test.concurrent.each([1, 2, 3])('concurrent test %i sees only its own', async (own) => {
  const rate = fakeFunction('fx:shared').mockReturnValue(own);
  await sleep(20 - 5 * own);
  expect(evaluateXPath('fx:shared()')).toEqual([own]);
  expect(require('fontoxpath').evaluateXPathToNumber('Q{urn:fx}shared()')).toBe(own);
  expect(rate).toHaveBeenCalledTimes(2);
});

test('misuse is refused', () => {
  expect(() => fakeFunction('rate')).toThrow(usageError('a name must be Q{uri}local'));
  expect(() => fakeFunction('fx:rate', () => 1)).toThrow(usageError('the options must be an object'));
  expect(() => fakeFunction('fx:rate', { return: 'xs:int' })).toThrow(usageError('Did you mean "returns"?'));
});
