const { runJest } = require('../../support/project');

const body = `
  test('runs', () => {
    const rate = fakeFunction('Q{urn:fx}rate').mockReturnValue(2);
    expect('<a n="4"/>').toHaveXPath("sort(('b', 'a'))[1] || /a/@n * Q{urn:fx}rate()", 'a8');
    expect(fontoxpath.evaluateXPathToNumber('Q{urn:fx}rate()')).toBe(2);
    expect(rate).toHaveBeenCalledTimes(2);
    expect(evaluateXQuery('$on, $map?a', null, { variables: { on: new Date(0), map: { a: 1 } } })).toEqual([new Date(0), 1]);
  });`;

test('fakes and evaluations work in an ES module and under jsdom', async () => {
  const { results, output } = await runJest(
    {
      'esm.test.mjs': `
        import fontoxpath from 'fontoxpath';
        import { evaluateXQuery, fakeFunction } from 'jest-wiretap';
        ${body}`,
      'jsdom.test.js': `/** @jest-environment jsdom */
        const fontoxpath = require('fontoxpath');
        const { evaluateXQuery, fakeFunction } = require('jest-wiretap');
        ${body}
        test('takes the nodes of jsdom', () => {
          const list = new DOMParser().parseFromString('<l><i n="1"/><i n="2"/></l>', 'text/xml').documentElement;
          const [found] = evaluateXQuery('$list//i[@n = 2]', null, { variables: { list } });
          expect(found).toBe(list.lastChild);
          expect(list).toHaveXPath('i/@n', [1, 2]);
        });`,
    },
    { args: ['--runInBand'], env: { NODE_OPTIONS: '--experimental-vm-modules' } },
  );
  expect({ passed: results.numPassedTests, output }).toEqual({
    passed: 3,
    output: expect.not.stringContaining('FAIL'),
  });
});
