const fs = require('node:fs');
const path = require('node:path');
const { scripts } = require('../package.json');
const { root, runJest } = require('./support/project');

test('the public names are deliberate', () => {
  const namesIn = (entry) => Object.keys(require(entry)).sort();
  expect({ main: namesIn('jest-wiretap'), matchers: namesIn('jest-wiretap/matchers') }).toMatchSnapshot();
});

test('an exported class can be tested for and extended', () => {
  const { evaluateXPath, FunctionLibrary } = require('jest-wiretap');
  class Prices extends FunctionLibrary {}
  const functions = new Prices();
  functions.defineAll('urn:p', { pen: () => 2 });
  expect([functions, functions.copy()]).toEqual([expect.any(Prices), expect.any(FunctionLibrary)]);
  expect(evaluateXPath('Q{urn:p}pen()', undefined, { functions })).toEqual([2]);
});

test('nothing runs on install, and the lockfile names no registry', () => {
  expect(Object.keys(scripts).filter((name) => /^(pre|post)?install$/.test(name))).toEqual([]);
  expect(fs.readFileSync(path.join(root, 'package-lock.json'), 'utf8')).not.toContain('"resolved"');
});

test('heavy dependencies stay unloaded until they are used', async () => {
  const { code, output } = await runJest({
    'a.test.js': `const { mockServer, mockService, reply } = require('jest-wiretap');
      const vm = require('node:vm');
      // Our loader keeps every file that it has compiled, dependencies included.
      const scripts = vm[Object.getOwnPropertySymbols(vm).find((key) => key.description.startsWith('jest-wiretap'))];
      const loaded = () => ['msw', 'fontoxpath', 'slimdom', 'libxml2', 'xml-crypto', 'big.js', 'recording'].filter(
        (name) => [...scripts.keys()].some((file) => file.includes(name)));
      test('one by one', async () => {
        const server = (await mockServer()).on({ json: 1 }, reply.json(2));
        await fetch(server.url, { method: 'POST', body: '1' });
        expect(loaded()).toEqual([]);
        const service = mockService('https://a.test').on('GET /', reply.json(2));
        expect(loaded()).toEqual([]);
        await fetch(service.url);
        expect(loaded()).toEqual(['msw']);
        expect('<a/>').not.toEqualXml('<b/>');
        expect(loaded()).toEqual(['msw', 'slimdom']);
        expect('<a/>').toHaveXPath('count(//a) + 1', 2);
        expect(loaded()).toEqual(['msw', 'fontoxpath', 'slimdom']);
      });`,
  });
  expect({ code, output }).toEqual({ code: 0, output: expect.stringContaining('1 passed') });
});
