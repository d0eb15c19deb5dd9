// Arguments that would be dropped, that are undefined by accident, or that were never called.
const wiretap = require('jest-wiretap');
const { usageError } = require('../support/failure');

const { asCondition, configure, instanceOf, mockService, not, readXml, reply, soapFault, wellFormedXml } =
  wiretap;

const FAULT =
  '<s:Fault xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><faultcode>s:Server</faultcode>' +
  '<detail><field xmlns="urn:o">qty</field></detail></s:Fault>';
const open = () => mockService('http://shop.test');

test.each([
  [() => expect('<a/>').toEqualXml('<a/>', {}, { trimText: true }), 'toEqualXml takes at most 2 arguments'],
  [() => expect('<a/>').not.toMatchXml('<b/>', {}, '<a/>'), '"<a/>" would have no effect'],
  [() => expect('<a/>').toEqual(expect.toContainXml('<a/>', {}, 1)), 'toContainXml takes at most 2'],
  [() => expect(FAULT).toBeSoapFault({}, { reason: 'x' }), 'toBeSoapFault takes at most 1 argument'],
  [() => expect('<a/>').toHaveXPath('/a', '', {}, 1), 'toHaveXPath takes at most 3'],
  [() => expect('* * * * *').toBeValidCron({}, {}), 'toBeValidCron takes at most 1'],
  [() => instanceOf(TypeError, RangeError), 'instanceOf takes at most 1'],
  [() => asCondition('a', 0), 'asCondition takes at most 1'],
  [() => asCondition(1).check(1, 2), 'condition.check takes at most 1'],
  [() => wellFormedXml('<a>'), 'wellFormedXml takes no argument'],
  [() => reply.json({}, {}, 201), 'reply.json takes at most 2'],
  [() => reply.json({}, reply.status(201)), 'the options must be an object'],
  [() => open().on('/', reply.status(503), reply.status(200)), 'service.on: the options must be'],
  [() => open().expect('/', reply.status(200), {}, { times: 2 }), 'service.expect takes at most 3'],
  [() => open().received('/a', '/b'), 'service.received takes at most 1'],
  [() => open().waitFor('/a', {}, 100), 'service.waitFor takes at most 2'],
  [() => open().reset('/a'), 'service.reset takes no argument'],
  [() => expect(FAULT).toBeSoapFault(undefined), 'the pattern is undefined'],
  [() => soapFault({ reason: undefined }), '"reason" is undefined'],
  [() => expect('<a/>').not.toEqual(wellFormedXml), 'Call it: wellFormedXml(…)'],
  [() => expect({ a: FAULT }).not.toMatchObject({ a: soapFault }), 'Call it: soapFault(…)'],
  [() => not(expect.objectContaining({ a: [wellFormedXml] })), 'Call it: wellFormedXml(…)'],
  [() => expect(FAULT).not.toBeSoapFault({ detail: '<field>qty</field>' }), 'Add xmlns="urn:o"'],
])('%s is a usage error', (misuse, message) => {
  expect(misuse).toThrow(usageError(message));
});

test('what is harmless keeps working', () => {
  const types = [TypeError, RangeError];
  expect(new RangeError()).toSatisfyAnyOf(...types.map(instanceOf));
  expect(new RangeError()).toSatisfyAnyOf(...Array.from(types, instanceOf));
  new Set(['<a/>']).forEach(readXml);
  new Map([['a', '<a/>']]).forEach(readXml);
  expect('<a/>').toEqualXml('<a/>', undefined, undefined);
  expect('<a/>').toSatisfyAllOf(readXml);
  expect(wiretap).toMatchObject({ wellFormedXml: expect.any(Function) });
});

test('waitFor with options but an undefined pattern is a lapse', async () => {
  jest.spyOn(console, 'warn').mockImplementationOnce(() => {});
  const service = open().on({}, reply.status(204));
  await fetch(service.url);
  expect(await service.waitFor(undefined, { count: 1 })).toHaveLength(1);
  configure({ strict: true });
  expect(() => service.waitFor(undefined, { count: 1 })).toThrow(usageError('give {}'));
});
