const { configure, hasProperty, mockService, reply } = require('jest-wiretap');
const { failureOf, usageError } = require('../support/failure');

const SWITCH = 'To see what *** hides, run with WIRETAP_MASK=0 or call configure({ mask: false }).';
const login = (password, user = 'ada') =>
  `<Login><user>${user}</user><Password>${password}</Password></Login>`;

let service;
beforeEach(async () => {
  service = mockService('https://id.test').on({}, reply.status(204));
  await fetch(service.url, { method: 'POST', headers: { cookie: 'hunter2' }, body: login('hunter2') });
});

describe.each([
  ['toEqualXml', () => expect(login('hunter2')).toEqualXml(login('other'))],
  ['toHaveXPath', () => expect(login('hunter2')).toHaveXPath('//Password', 'other')],
  ['a computed XPath', () => expect(login('hunter2')).toHaveXPath('string(//Password)', 'other')],
  ['a field', () => expect([{ cookie: 'hunter2' }]).toSatisfyInAnyOrder({ cookie: 'other' })],
  ['a property', () => expect({ cookie: 'hunter2' }).toSatisfyAllOf(hasProperty('cookie', 'other'))],
  ['a header', () => expect(service).toHaveReceived({ headers: { cookie: 'other' } })],
])('when a secret is the difference in %s', (_, assertion) => {
  test('the failure names the switch, once', () => {
    const message = failureOf(assertion);
    expect(message).not.toContain('hunter2');
    expect(message.split(SWITCH)).toHaveLength(2);
  });

  test('the switch shows it', () => {
    configure({ mask: false });
    expect(failureOf(assertion)).toContain('hunter2');
    expect(failureOf(assertion)).not.toContain('***');
  });
});

test('a secret beside the difference is masked without a word', () => {
  const message = failureOf(() => expect(login('hunter2')).toEqualXml(login('hunter2', 'bob')));
  expect(message).toContain('<Password>***</Password>');
  expect(message).not.toContain('WIRETAP_MASK');
});

test('mask takes a boolean', () => {
  expect(() => configure({ mask: 0 })).toThrow(usageError('"mask" must be true or false'));
});

test('a secret is still known after many requests and a reset', async () => {
  for (let n = 0; n < 60; n++) await fetch(service.url, { headers: { cookie: `session-${n}` } });
  service.reset();
  expect(failureOf(() => expect('<a>session-7 hunter2</a>').toEqualXml('<a/>'))).toContain('*** ***');
});
