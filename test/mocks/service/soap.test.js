const { configure, reply, xml } = require('jest-wiretap');
const { transports, SOAP, envelope, send, sendSoap, verdictOf } = require('./support/clients');

const WSA = 'http://www.w3.org/2005/08/addressing';

describe.each(transports)('SOAP on %s', (_, open) => {
  async function answerTo(answer, options) {
    const service = (await open()).on('Pay', answer);
    return {
      ...(await sendSoap(service.url, '<Pay xmlns="urn:b"/>', options)),
      request: service.requests[0],
    };
  }

  test.each([
    ['quoted', { headers: { soapaction: '"urn:pay"' } }, 'urn:pay'],
    ['bare', { headers: { soapaction: 'urn:pay' } }, 'urn:pay'],
    ['empty', { headers: { soapaction: '""' } }, ''],
    ['absent', {}, undefined],
    [
      'a parameter',
      { version: '1.2', headers: { 'content-type': 'application/soap+xml; action="urn:a;b"' } },
      'urn:a;b',
    ],
    [
      'addressed',
      { header: `<Action xmlns="${WSA}"> urn:wsa </Action>`, headers: { soapaction: '""' } },
      'urn:wsa',
    ],
  ])('an action that is %s', async (_, options, action) => {
    const { request } = await answerTo(reply.soap('<Paid/>'), options);
    expect(request.soap).toMatchObject({ action, operation: 'Pay', version: options.version ?? '1.1' });
  });

  describe.each([
    ['1.1', 'text/xml; charset=utf-8', 500],
    ['1.2', 'application/soap+xml; charset=utf-8', 400],
  ])('version %s', (version, contentType, clientFaultStatus) => {
    test('a payload and its header are wrapped', async () => {
      const answer = reply.soap(xml`<Paid>${'a<b'}</Paid>`, { soapHeader: '<Trace xmlns="urn:t"/>' });
      const { status, headers, text } = await answerTo(answer, { version });
      expect([status, headers['content-type']]).toEqual([200, contentType]);
      expect(text).toEqualXml(envelope('<Paid>a&lt;b</Paid>', { version, header: '<Trace xmlns="urn:t"/>' }));
    });

    test.each(['1.1', '1.2'])(
      "an envelope written in %s is sent in the request's version",
      async (written) => {
        const { text } = await answerTo(reply.soap(envelope('<Paid/>', { version: written })), { version });
        expect(text).toEqualXml(envelope('<Paid/>', { version }));
      },
    );

    test.each([
      ['client', clientFaultStatus],
      ['server', 500],
      ['Q{urn:b}OverLimit', 500],
    ])('a fault with the code %s', async (code, expectedStatus) => {
      const fault = { code, reason: 'a < b & c', detail: '<Limit xmlns="urn:b">5</Limit>' };
      const { status, headers, text } = await answerTo(reply.fault(fault), { version });
      expect([status, headers['content-type']]).toEqual([expectedStatus, contentType]);
      expect(text).toBeSoapFault(fault);
      expect(text).toHaveXPath('namespace-uri(/*)', SOAP[version]);
    });

    test('a recorded 1.1 fault is translated', async () => {
      const fault =
        '<e:Fault><faultcode>e:Client</faultcode><faultstring>No</faultstring><detail><why/></detail></e:Fault>';
      const { status, text } = await answerTo(reply.soap(envelope(fault)), { version });
      expect(status).toBe(clientFaultStatus);
      expect(text).toBeSoapFault({ code: 'client', reason: 'No', detail: '<why/>' });
      expect(text).toHaveXPath('namespace-uri(//*:Fault)', SOAP[version]);
    });

    test('an unmatched request gets a client fault', async () => {
      const service = await open();
      const { status, text } = await sendSoap(service.url, '<Refund/>', { version });
      expect(status).toBe(clientFaultStatus);
      expect(text).toBeSoapFault({ code: 'client', reason: /Refund/ });
      expect(verdictOf(service)).toContain("service.on('Refund', …)");
    });
  });

  test('a fault code takes a configured prefix', async () => {
    configure({ namespaces: { b: 'urn:b' } });
    const { text } = await answerTo(reply.fault({ code: 'b:Late', reason: 'x' }));
    expect(text).toBeSoapFault({ code: 'Q{urn:b}Late' });
  });

  test('each reply relates to the MessageID of its own request', async () => {
    const service = (await open()).on('Pay', reply.soap('<Paid/>'));
    for (const id of ['urn:1', 'a&amp;b']) {
      await sendSoap(service.url, '<Pay/>', { header: `<MessageID xmlns="${WSA}">${id}</MessageID>` });
    }
    await sendSoap(service.url, '<Pay/>');
    const [first, second, third] = service.requests.map(({ response }) => response);
    expect(first).toHaveXPath('/soap:Envelope/soap:Header/wsa:RelatesTo', 'urn:1');
    expect(second).toHaveXPath('//wsa:RelatesTo', 'a&b');
    expect(third).not.toHaveXPath('//wsa:RelatesTo');
  });

  test('XML that is not an envelope is not SOAP, and the failure says so', async () => {
    const service = (await open()).on('Pay', reply.soap('<Paid/>'));
    await send(service.url, { body: '<Envelope><Body><Pay/></Body></Envelope>' });
    expect(service.requests[0].soap).toBeUndefined();
    expect(verdictOf(service)).toContain('its root element is "Envelope" in no namespace');
  });
});
