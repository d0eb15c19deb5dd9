const { evaluateXPath } = require('jest-wiretap');
const { fixture } = require('../reporters/support');
const { merge } = require('./runMerge');

const stored = JSON.parse(fixture('report-v1.json'));

/** A shard in which one test of one file passed. */
const shard = (file, more) => ({
  ...stored,
  status: 'passed',
  files: [{ ...stored.files[0], file, status: 'passed' }],
  tests: [{ ...stored.tests[0], file }],
  ...more,
});

test('version 1 opens whole, as does what a merge wrote, with fields that a later release added', async () => {
  const later = { ...stored, machine: 'a', tests: stored.tests.map((one) => ({ ...one, tags: [1] })) };
  const once = (await merge({ 'a.json': later })).read('all.json');
  expect(JSON.parse(once)).toEqual(later);
  expect((await merge({ 'a.json': once })).read('all.json')).toBe(once);
});

test('shards become one run, in every output', async () => {
  const calls = (a, b) => [
    {
      file: 'a.wsdl',
      operations: [
        { name: 'A', calls: a },
        { name: 'B', calls: b },
      ],
    },
  ];
  const { code, stdout, stderr, read } = await merge(
    {
      'in/1/shard.json': shard('z.test.js', {
        startedAt: '2026-01-01T00:00:02.000Z',
        durationMs: 500,
        wsdls: calls(1, 0),
      }),
      'in/2/shard.json': {
        ...stored,
        startedAt: '2026-01-01T00:00:00.000Z',
        durationMs: 900,
        wsdls: calls(2, 0),
      },
    },
    ['in/*/sh*.json', '--json', 'all.json', '--junit=junit.xml', '--html', 'out/report.html'],
  );
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout).toContain('Merged 2 reports: 1 of 3 tests failed, and 1 file failed to run.');
  expect(JSON.parse(read('all.json'))).toMatchObject({
    status: 'failed',
    startedAt: '2026-01-01T00:00:00.000Z',
    durationMs: 2500,
    summary: { passed: 2, failed: 1, skipped: 1, todo: 1 },
    files: [{ file: 'orders.test.js' }, { file: 'z.test.js' }],
    wsdls: calls(3, 0),
  });
  expect(evaluateXPath('//testsuite/string(@tests)', read('junit.xml'))).toEqual(['5', '1']);
  expect(read('out/report.html')).toContain('"file":"z.test.js"');
});

test('reports are read as editors and PowerShell save them', async () => {
  const text = (name) => JSON.stringify(shard(`${name}-é😀`), undefined, 2).replaceAll('\n', '\r\n');
  const { read } = await merge({
    'a.json': `\ufeff${text('a')}`,
    'b.json': Buffer.from(`\ufeff${text('b')}`, 'utf16le'),
    'c.json': Buffer.from(`\ufeff${text('c')}`, 'utf16le').swap16(),
    'd.json': Buffer.from(text('d'), 'utf16le'),
    'e.json': shard('e-é😀', { status: 'interrupted' }),
  });
  const { tests, status } = JSON.parse(read('all.json'));
  expect([status, ...tests.map(({ file }) => file)]).toEqual([
    'interrupted',
    ...[...'abcde'].map((name) => `${name}-é😀`),
  ]);
});

test('a test in two reports gets a warning and stays twice; namesakes in one report get none', async () => {
  const twins = shard('b.test.js');
  twins.tests.push(twins.tests[0]);
  const { code, stderr, read } = await merge({
    '1.json': shard('a.test.js'),
    '2.json': twins,
    '3.json': shard('a.test.js'),
  });
  expect(stderr).toContain('warning: 1 test appears twice or more');
  expect(stderr).toContain('[shop] a.test.js: orders passes (in 1.json and 3.json)');
  const { tests, files } = JSON.parse(read('all.json'));
  expect([code, tests.length, files.length, files[0].steps.length]).toEqual([
    0,
    4,
    2,
    2 * stored.files[0].steps.length,
  ]);
});
