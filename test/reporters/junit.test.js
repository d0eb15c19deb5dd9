const fc = require('fast-check');
const { evaluateXPath, readXml } = require('jest-wiretap');
const { OUTPUTS, runReporter, timeless } = require('./support');

const anyUnit = fc.oneof(
  fc.constantFrom(...'<>&"\'\r\n\t\0\u001b\ufffe', ']]>', '\ud800', '\udc00'),
  fc.string({ unit: 'binary' }),
);
const titles = fc.sample(fc.string({ unit: anyUnit, minLength: 1 }), { seed: 7, numRuns: 100 });

let junit;
const strings = (expression) => evaluateXPath(`${expression} ! string()`, junit);

beforeAll(async () => {
  const run = await runReporter(
    {
      'a.test.js': `
      describe('block', () => test('<a> & "b"\\n😀', () => step('outer', (s) => { s.note({ n: 1 }); log.info('line'); })));
      test('fails', () => { throw new Error('first line\\nsecond line'); });
      test.skip('skipped', () => {});
      test.todo('todo');`,
      'broken.test.js': "throw new Error('no load');",
      'titles.test.js': `
      for (const title of ${JSON.stringify(titles)})
        test(title, () => step(title, (s) => { s.note({ [title]: title }); log.info(title); throw new Error(title); }));`,
    },
    { config: { reporters: [['jest-wiretap/reporter', { steps: 'none', junit: OUTPUTS.junit }]] } },
  );
  junit = readXml(run.junit);
});

test('it is well-formed whatever the titles hold, and they read back', () => {
  const spelled = (title) =>
    title.replace(
      /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu,
      (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
  expect(strings('//testsuite[@name = "titles.test.js"]/testcase/@name')).toEqual(titles.map(spelled));
  expect(strings('//testsuite[1]/testcase[1]/@name')).toEqual(['block <a> & "b"\n😀']);
});

test('the totals agree with the cases', () => {
  const totals = (at) => strings(`${at}/concat(@tests, " ", @failures, " ", @errors, " ", @skipped)`);
  expect(totals('/testsuites')).toEqual(['105 101 1 2']);
  expect(totals('//testsuite')).toEqual(['4 1 0 2', '1 0 1 0', '100 100 0 0']);
  expect(strings('(//failure)[1]/@message')).toEqual(['Error: first line']);
  expect(strings('(//failure)[1]')[0]).toMatch(/second line\n +at \S+ \(a\.test\.js:\d+:\d+\)$/);
  expect(strings('//error')[0]).toContain('no load');
});

test('each case names its file', () => {
  expect(strings('distinct-values(//testcase/@file)')).toEqual([
    'a.test.js',
    'broken.test.js',
    'titles.test.js',
  ]);
  expect(strings('count(//testcase[not(@file)])')).toEqual(['0']);
});

test("steps are in each case's system-out", () => {
  expect(timeless(strings('//testsuite[1]/testcase[1]/system-out')[0])).toBe(
    '✓ outer (n: 1) [T]\n  info line',
  );
});
