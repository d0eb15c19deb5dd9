const { configure, evaluateXPath, hasXPath, mockService, not, reply } = require('jest-wiretap');
const { failureOf, usageError } = require('../support/failure');

const SOAP_11 = 'http://schemas.xmlsoap.org/soap/envelope/';
const SOAP_12 = 'http://www.w3.org/2003/05/soap-envelope';
const envelope = (body, uri = SOAP_11) =>
  `<e:Envelope xmlns:e="${uri}"><e:Body>${body}</e:Body></e:Envelope>`;
const invoice = envelope('<Invoice xmlns="urn:billing" id="7"><total>19.5</total></Invoice>');

describe('a prefix', () => {
  const three =
    '<r xmlns:p="urn:document"><p:a>document</p:a><a xmlns="urn:c">configured</a><a xmlns="urn:o">given</a></r>';

  test('comes from the options, then configure, then the document', () => {
    expect(three).toHaveXPath('//p:a', 'document');
    configure({ namespaces: { p: 'urn:c' } });
    expect(three).toHaveXPath('//p:a', 'configured');
    expect(three).toHaveXPath('//p:a', 'given', { namespaces: { p: 'urn:o' } });
  });

  test('is looked up anew in each document, at any depth', () => {
    for (const uri of ['urn:1', 'urn:2', 'urn:1']) {
      expect(`<r><s><p:a xmlns:p="${uri}"/></s></r>`).toHaveXPath('namespace-uri(//p:a)', uri);
    }
  });

  test.each([SOAP_11, SOAP_12])('soap is the version that is present: %s', (uri) => {
    expect(envelope('<a/>', uri)).toHaveXPath('/soap:Envelope/soap:Body/a');
  });

  test.each([
    ['xs', 'http://www.w3.org/2001/XMLSchema'],
    ['xsi', 'http://www.w3.org/2001/XMLSchema-instance'],
    ['wsa', 'http://www.w3.org/2005/08/addressing'],
    ['wsa', 'http://schemas.xmlsoap.org/ws/2004/08/addressing'],
    ['wsse', 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd'],
    ['wsu', 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd'],
  ])('%s is standard for %s', (prefix, uri) => {
    expect(`<a xmlns="${uri}"/>`).toHaveXPath(`/${prefix}:a`);
  });

  test('of the document names its elements, but does not hide standard functions', () => {
    expect('<map:a xmlns:map="urn:atlas"/>').toHaveXPath('map:size(map { 1: /map:a }?1 ! map { 1: 2 })', 1);
  });

  test('that is ambiguous or unknown is misuse', () => {
    const twice = '<r><p:a xmlns:p="urn:1"/><p:a xmlns:p="urn:2"/></r>';
    expect(() => expect(twice).not.toHaveXPath('//p:b')).toThrow(
      usageError('binds it to urn:1 and to urn:2'),
    );
    expect(twice).toHaveXPath('count(//p:a)', 1, { namespaces: { p: 'urn:2' } });
    expect(() => expect(invoice).not.toHaveXPath('//saop:Fault')).toThrow(usageError('Did you mean "soap"?'));
    expect(() => expect(invoice).not.toHaveXPath('//constructor:a')).toThrow(usageError('XPST0081'));
  });
});

describe('an unprefixed name', () => {
  const advice =
    'An unprefixed name means no namespace, but <total> is in urn:billing.\n' +
    "Write *:total, or pass { namespaces: { '': 'urn:billing' } }. If you do mean no namespace, write Q{}total.";

  test("means no namespace, unless namespaces[''] is set", () => {
    expect(evaluateXPath('//total', invoice)).toEqual([]);
    expect(invoice).toHaveXPath('//Invoice[@id = 7]/total', 19.5, { namespaces: { '': 'urn:billing' } });
    configure({ namespaces: { '': 'urn:billing' } });
    expect(invoice).toHaveXPath('//total', 19.5);
  });

  test('that missed for that reason gets the fix', () => {
    const message = failureOf(() => expect(invoice).toHaveXPath('//total', 19.5));
    expect(message.replace(/^ +/gm, '')).toContain(advice);
  });

  test.each([[['//total']], [['//total', 1]], [['//total > 10']], [['count(//total)', 1]], [['//*[total]']]])(
    'cannot make the negation of %p pass',
    (args) => {
      expect(() => expect(invoice).not.toHaveXPath(...args)).toThrow(usageError(advice));
      expect(() => expect(invoice).toEqual(not(hasXPath(...args)))).toThrow(usageError(advice));
    },
  );

  test.each([[['count(//total)', 0]], [['not(//total)']], [['//total', []]]])(
    'cannot make %p pass',
    (args) => {
      expect(() => expect(invoice).toHaveXPath(...args)).toThrow(usageError(advice));
    },
  );

  test('is no slip when the namespace makes no difference, or is meant', () => {
    expect(invoice).not.toHaveXPath('//refund');
    expect(invoice).not.toHaveXPath('//total[. > 100]');
    expect(invoice).not.toHaveXPath('//Q{}total');
    expect(invoice).not.toHaveXPath('//total', undefined, { namespaces: { '': '' } });
    expect('<r><id>1</id><id xmlns="urn:x">2</id></r>').toHaveXPath('//id', 1);
    expect('<r><id>1</id><id xmlns="urn:x">2</id></r>').not.toHaveXPath('//id', 2);
  });
});

test('in a pattern, a prefix that one request lacks is a mismatch, but no proof of absence', async () => {
  const service = mockService('https://billing.test/ws');
  service.on({}, reply.status(202));
  service.on({ payload: hasXPath('b:total', 19.5) }, reply.status(201));
  const send = async (body) => {
    const headers = { 'content-type': 'text/xml' };
    return (await fetch(service.url, { method: 'POST', headers, body: envelope(body) })).status;
  };
  expect(await send('<Ping/>')).toBe(202);
  expect(await send('<b:Invoice xmlns:b="urn:billing"><b:total>19.50</b:total></b:Invoice>')).toBe(201);
  expect(service.requests[1]).toHaveXPath('count(/soap:Envelope//b:total)', 1);
  expect(service).toHaveReceivedTimes(1, { payload: hasXPath('b:total') });
  expect(() => expect(service).not.toHaveReceived({ payload: hasXPath('typo:total') })).toThrow(
    usageError('The prefix "typo"'),
  );
});
