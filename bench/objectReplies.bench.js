const { performance } = require('node:perf_hooks');
const { reply } = require('jest-wiretap');
const { borrow, openLibrary } = require('../test/wsdl/support/library');
const { measure, reportRatio } = require('./support/measure');

const COUNT = 100;
const notes = Array.from({ length: 20 }, (_, index) => `note ${index}`);
const asObject = () => reply.soap({ id: 1, due: '2030-01-31', fee: 2.5, state: 'lent', note: notes });
const asXml = () =>
  reply.soap(
    '<Loan xmlns="urn:library"><id>1</id><due>2030-01-31</due><fee>2.5</fee><state>lent</state>' +
      `${notes.map((note) => `<note>${note}</note>`).join('')}</Loan>`,
    { soapHeader: '<Quota xmlns="urn:library"><left>0</left></Quota>' },
  );

test.each([
  ['made once', (make) => make()],
  ['made for each request', (make) => make],
])('a reply that is %s', async (how, answerFrom) => {
  const library = openLibrary();
  const contender = (make) => async () => {
    library.reset();
    const start = performance.now();
    library.on('Borrow', answerFrom(make));
    for (let n = 0; n < COUNT; n++) {
      if (!(await borrow(library)).text.includes('note 19')) throw new Error('Wrong answer');
    }
    return { ms: (performance.now() - start) / COUNT };
  };
  const { object, xml } = await measure(
    { object: contender(asObject), xml: contender(asXml) },
    { rounds: 9 },
  );
  reportRatio(`a SOAP reply as an object, ${how} / the same as XML`, object, xml, { atMost: 1.5 });
});
