const { hasXPath, mockServer, mockService, reply } = require('jest-wiretap');
const { failureOf, usageError } = require('../../support/failure');
const { send, sendSoap } = require('./support/clients');

const invoice = (qty) => `<CreateInvoice xmlns="urn:b"><line><qty>${qty}</qty></line></CreateInvoice>`;

let billing;
beforeEach(async () => {
  billing = mockService('https://billing.test/ws').on({}, reply.soap('<Done/>'));
  for (const payload of ['<Login/>', invoice(30), invoice(1), '<Logout/>'])
    await sendSoap(billing.url, payload);
});

describe('toHaveReceived', () => {
  test('passes', () => {
    expect(billing).toHaveReceived();
    expect(billing).toHaveReceived({ payload: invoice(30) });
    expect(billing).not.toHaveReceived('CancelInvoice');
  });

  test('shows the closest request', () => {
    expect(
      failureOf(() => expect(billing).toHaveReceived({ operation: 'CreateInvoice', payload: invoice(3) })),
    ).toMatchInlineSnapshot(`
     "expect(service).toHaveReceived(pattern)

     Expected: has received a request matching operation is "CreateInvoice" and payload equals XML <CreateInvoice><line><qty>3</qty></line></CreateInvoice>
       None of 4 requests to https://billing.test/ws matched. Closest, request 2:
         ✓ operation is "CreateInvoice"
         ✗ payload equals XML <CreateInvoice><line><qty>3</qty></line></CreateInvoice>
             /CreateInvoice/line/qty: expected "3", received "30"

             - Expected
             + Received

               <CreateInvoice>
                 <line>
             -     <qty>3</qty>
             +     <qty>30</qty>
                 </line>
               </CreateInvoice>
       Received:
         1. POST / Login → 200
         2. POST / CreateInvoice → 200
         3. POST / CreateInvoice → 200
         4. POST / Logout → 200"
    `);
  });

  test('negated, lists the matches', () => {
    expect(failureOf(() => expect(billing).not.toHaveReceived('CreateInvoice'))).toMatchInlineSnapshot(`
     "expect(service).not.toHaveReceived(pattern)

     Expected: has not received a request matching CreateInvoice
       2 of 4 requests to https://billing.test/ws matched:
         2. POST / CreateInvoice → 200
         3. POST / CreateInvoice → 200"
    `);
  });

  test('says that nothing came', () => {
    const idle = mockService('https://idle.test');
    expect(failureOf(() => expect(idle).toHaveReceived())).toContain('No request reached https://idle.test.');
  });

  test('says which part a request lacks', () => {
    expect(failureOf(() => expect(billing).toHaveReceived({ json: {} }))).toContain('The body is not JSON');
  });

  test.each([
    ['a path that repeats the base URL', 'POST /ws', 'repeats the base URL'],
    ['an XPath that lacks its namespace', { payload: hasXPath('line') }, 'namespace'],
  ])('%s cannot pass by negation', (_, pattern, message) => {
    expect(() => expect(billing).not.toHaveReceived(pattern)).toThrow(usageError(message));
    expect(() => expect(billing).toHaveReceivedTimes(0, pattern)).toThrow(usageError(message));
  });

  test('refuses a second pattern, an undefined one and a wrong subject', async () => {
    expect(() => expect(billing).toHaveReceived('Login', { payload: '<a/>' })).toThrow(
      usageError('takes one pattern'),
    );
    expect(() => expect(billing).toHaveReceived(undefined)).toThrow(usageError('A pattern must be'));
    expect(() => expect(billing.requests).not.toHaveReceived()).toThrow(usageError('must be a service'));
    const promised = mockServer();
    expect(() => expect(promised).not.toHaveReceived()).toThrow(usageError('await it'));
    await promised;
  });
});

describe('toHaveReceivedTimes', () => {
  test('passes', () => {
    expect(billing).toHaveReceivedTimes(4);
    expect(billing).toHaveReceivedTimes(2, 'CreateInvoice');
    expect(billing).toHaveReceivedTimes(0, 'CancelInvoice');
    expect(billing).not.toHaveReceivedTimes(1, 'CreateInvoice');
  });

  test('fails with too few, too many, and negated', () => {
    expect(failureOf(() => expect(billing).toHaveReceivedTimes(3, 'CreateInvoice'))).toMatchInlineSnapshot(`
     "expect(service).toHaveReceivedTimes(times, pattern)

     Expected: has received exactly 3 requests matching CreateInvoice
       2 of 4 requests to https://billing.test/ws matched:
         2. POST / CreateInvoice → 200
         3. POST / CreateInvoice → 200
       Closest of the others, request 1:
         ✗ operation is "CreateInvoice"
             received "Login""
    `);
    expect(failureOf(() => expect(billing).toHaveReceivedTimes(1, 'CreateInvoice'))).toContain(
      '2 of 4 requests',
    );
    expect(failureOf(() => expect(billing).not.toHaveReceivedTimes(4))).toContain(
      'expect(service).not.toHaveReceivedTimes(times)',
    );
  });

  test('refuses swapped arguments', () => {
    expect(() => expect(billing).not.toHaveReceivedTimes('Login', 1)).toThrow(
      usageError('the first argument'),
    );
  });
});

describe('toHaveReceivedInOrder', () => {
  test('allows other requests between, and uses each request once', async () => {
    await send(`${billing.url}/health`);
    expect(billing).toHaveReceivedInOrder('Login', 'Logout', 'GET /health');
    expect(billing).toHaveReceivedInOrder('CreateInvoice', 'CreateInvoice');
    expect(billing).not.toHaveReceivedInOrder('Login', 'Login');
  });

  test('shows where the order broke', () => {
    expect(failureOf(() => expect(billing).toHaveReceivedInOrder('Logout', 'Login'))).toMatchInlineSnapshot(`
     "expect(service).toHaveReceivedInOrder(...patterns)

     Expected: has received 2 requests in this order
         ✓ Logout: request 4
         ✗ Login
             request 1 matches, but none does after request 4
       Received at https://billing.test/ws:
         1. POST / Login → 200
         2. POST / CreateInvoice → 200
         3. POST / CreateInvoice → 200
         4. POST / Logout → 200"
    `);
    expect(failureOf(() => expect(billing).not.toHaveReceivedInOrder('Login', 'Logout'))).toContain(
      '✓ Logout: request 4',
    );
  });

  test('refuses an empty list', () => {
    expect(() => expect(billing).not.toHaveReceivedInOrder()).toThrow(usageError('at least one pattern'));
  });
});
