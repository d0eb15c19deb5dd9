const { runJest } = require('../support/project');

const schema = `'<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a" type="int"/></schema>'`;
const validates = `
  expect(Buffer.from('\\ufeff<a>1</a>', 'utf16le')).toMatchXmlSchema(${schema});
  expect('<a>x</a>').not.toMatchXmlSchema(${schema});
  expect(() => expect('<a><b/><c/></a>').toEqualXml('<a><c/></a>')).toThrow('/a/b: unexpected');`;

test('works under jsdom, fake timers and resetModules, and leaves nothing open', async () => {
  const { code, results, output } = await runJest(
    {
      'jsdom.test.js': `/** @jest-environment jsdom */
        test('jsdom', () => {
          const document = new DOMParser().parseFromString('<r xmlns:p="urn:p"><p:a x="1">é</p:a></r>', 'text/xml');
          expect(document).toContainXml('<a xmlns="urn:p" x="1">é</a>');
          expect(document.documentElement.firstChild).toEqualXml('<a xmlns="urn:p" x="1">é</a>');
          expect(new URL('file://' + __dirname + '/a.xml')).not.toEqualXml(document);
          ${validates}
        });`,
      'a.xml': '<a/>',
      'reset.test.js': `
        test('resetModules', () => {
          const expected = require('jest-wiretap').xml\`<a>\${/1/}</a>\`;
          jest.resetModules();
          expect('<a>1</a>').toEqual(require('jest-wiretap').equalsXml(expected));
          ${validates}
        });`,
    },
    { config: { fakeTimers: { enableGlobally: true } }, args: ['--detectOpenHandles'] },
  );
  expect({ code, output }).toEqual({ code: 0, output: expect.stringContaining('2 passed') });
  expect(results.openHandles).toEqual([]);
});
