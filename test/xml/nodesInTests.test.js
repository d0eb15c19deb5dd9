const { parseXmlDocument } = require('slimdom');
const { configure, equalsXml, hasProperty, mockService, readXml, reply } = require('jest-wiretap');
const { sendSoap } = require('../mocks/service/support/clients');
const { failureOf } = require('../support/failure');

const element = (markup) => readXml(markup).documentElement;

async function recorded() {
  const service = mockService('http://billing.test').on({}, reply.status(202));
  await sendSoap(
    service.url,
    '<Pay><dueDate>2026-03-02</dueDate><note><![CDATA[a < b]]></note><password>fig-7</password></Pay>',
    {
      header: '<Token><Password Type="text"><![CDATA[plum-4-orchard]]></Password></Token>',
      headers: { authorization: 'Basic cGx1bQ==' },
    },
  );
  return service.requests[0];
}

describe('a snapshot', () => {
  test('of a node from your own slimdom is XML', () => {
    expect(parseXmlDocument('<dueDate/>').documentElement).toMatchInlineSnapshot(`<dueDate/>`);
  });

  test('of a recorded message has its XML and its headers, without secrets', async () => {
    const { xml, soap, headers } = await recorded();
    expect(xml).toMatchInlineSnapshot(`
     <e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/">
       <e:Header>
         <Token>
           <Password Type="text">***</Password>
         </Token>
       </e:Header>
       <e:Body>
         <Pay>
           <dueDate>2026-03-02</dueDate>
           <note><![CDATA[a < b]]></note>
           <password>***</password>
         </Pay>
       </e:Body>
     </e:Envelope>
    `);
    expect(soap).toMatchInlineSnapshot(`
     {
       "action": undefined,
       "attachments": [],
       "headers": [
         <Token xmlns:e="http://schemas.xmlsoap.org/soap/envelope/">
           <Password Type="text">***</Password>
         </Token>,
       ],
       "operation": "Pay",
       "payload": <Pay xmlns:e="http://schemas.xmlsoap.org/soap/envelope/">
         <dueDate>2026-03-02</dueDate>
         <note><![CDATA[a < b]]></note>
         <password>***</password>
       </Pay>,
       "version": "1.1",
     }
    `);
    expect(headers).toMatchInlineSnapshot(`
     {
       "authorization": "***",
       "connection": "keep-alive",
       "content-length": "285",
       "content-type": "text/xml; charset=utf-8",
       "host": "billing.test",
     }
    `);
  });

  test('of what is inside a secret is masked too', () => {
    configure({ redact: ['card'] });
    const number = element('<card><number kind="visa">4111</number></card>').firstChild;
    expect([number, number.firstChild, number.attributes[0]]).toMatchInlineSnapshot(`
     [
       <number kind="visa">***</number>,
       ***,
       kind="***",
     ]
    `);
  });
});

describe("Jest's own comparisons", () => {
  const list = (last) => element(`<Due-Dates>${'<Day/>'.repeat(3000)}<Id>${last}</Id></Due-Dates>`);

  test.each(['toEqual', 'toStrictEqual', 'toMatchObject'])('%s goes by content, and shows XML', (matcher) => {
    const [one, same, other] = [list(1), list(1), list(2)];
    for (const wrap of [(node) => node, (node) => ({ payload: [node] }), (node) => node.ownerDocument]) {
      expect(wrap(one))[matcher](wrap(same));
      expect(failureOf(() => expect(wrap(one))[matcher](wrap(other)))).toMatch(
        /Expected {2}- 1\n[^]*- +<Id>2<\/Id>\n\+ +<Id>1<\/Id>\n *<\/Due-Dates>/,
      );
    }
  });

  test('an element equals its like in another document, but not one in another namespace', () => {
    expect(element('<a><b x="1" y="2"/></a>').firstChild).toEqual(element('<b y="2" x="1"/>'));
    expect(element('<a xmlns="urn:a"><b/></a>').firstChild).not.toEqual(element('<b/>'));
    expect(element('<b x="1"/>')).not.toEqual(element('<b x="2"/>'));
    expect(element('<b/>')).not.toMatchObject(element('<b><c/></b>'));
    expect(element('<b/>')).toMatchObject({ localName: 'b' });
  });

  test('a condition that holds for a node is no part of the diff', () => {
    class Box {
      constructor(node, count) {
        Object.assign(this, { node, count });
      }
    }
    for (const make of [(node, count) => ({ node, count }), (node, count) => new Box(node, count)]) {
      const assertion = () => expect(make(element('<Id/>'), 1)).toEqual(make(equalsXml('<Id/>'), 2));
      expect(failureOf(assertion)).toContain('Expected  - 1');
    }
  });

  test('what a failure holds can be written as JSON, as jest --json does, and has no secret', async () => {
    const { soap } = await recorded();
    expect.assertions(3);
    try {
      expect(soap).toEqual({});
    } catch ({ matcherResult }) {
      expect(JSON.stringify(matcherResult)).toContain('<dueDate>');
      expect(JSON.stringify(matcherResult)).not.toContain('plum');
    }
  });
});

test('our own messages show a node on one line', () => {
  expect(hasProperty('a', 1).check({ a: element('<dueDate><Day/></dueDate>') }).explanation).toBe(
    'received <dueDate><Day/></dueDate>',
  );
});
