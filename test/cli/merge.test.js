const fs = require('node:fs');
const path = require('node:path');
const { evaluateXPath } = require('jest-wiretap');
const { fixture } = require('../reporters/support');
const { root, run, temporaryFolder } = require('../support/project');

const storedText = fixture('report-v1.json');
const stored = JSON.parse(storedText);

/** A shard in which one test of one file passed. */
const shard = (file, more) => ({
  ...stored,
  status: 'passed',
  files: [{ ...stored.files[0], file, status: 'passed' }],
  tests: [{ ...stored.tests[0], file }],
  ...more,
});

async function merge(files, args = [...Object.keys(files), '--json', 'all.json']) {
  const isText = (content) => typeof content === 'string' || Buffer.isBuffer(content);
  const texts = Object.entries(files).map(([name, data]) => [
    name,
    isText(data) ? data : JSON.stringify(data),
  ]);
  const folder = temporaryFolder(Object.fromEntries(texts));
  const outcome = await run(process.execPath, [path.join(root, 'dist/cli.js'), 'merge', ...args], {
    cwd: folder,
  });
  const read = (name) => fs.readFileSync(path.join(folder, name), 'utf8');
  return { ...outcome, read, names: fs.readdirSync(folder) };
}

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

test.each([
  ['cut short', storedText.slice(0, 2000), 'It is damaged or cut short, and not valid JSON'],
  ['empty', '', 'The file is empty.'],
  ['the page', '<!doctype html>', 'It holds HTML or XML.'],
  ["Jest's own JSON", { testResults: [] }, "It is the runner's own JSON, not a report."],
  [
    'from a later release',
    { ...stored, version: 2 },
    'It is of version 2, and this release reads version 1.',
  ],
  [
    'in a code page',
    Buffer.from('{"a":"é"}', 'latin1'),
    'The byte 0xE9 at line 1, column 7 is not valid UTF-8.',
  ],
  [
    'damaged inside',
    storedText.replace('"kind": "request"', '"kind": 3'),
    'It is damaged: tests[0].attempts[0].steps[1].steps[0].kind must be',
  ],
])('a file that is %s is refused by name, and nothing is written', async (_, content, reason) => {
  const { code, stderr, names } = await merge({ 'a.json': stored, 'b.json': content });
  expect(stderr).toContain(`Cannot read the report b.json. ${reason}`);
  expect([code > 0, names]).toEqual([true, ['a.json', 'b.json']]);
});

test.each([
  ['a.json', 'name an output, with --html, --json or --junit'],
  ['--html r.html', 'name the JSON reports to join'],
  ['a.json --htm r.html', 'Unknown option --htm. Did you mean "--html"?'],
  ['--html a.json a.json', '--html needs a file of its own'],
  ['shard-*.json --html r.html', 'Cannot read the report shard-*.json. There is no such file.'],
  ['a.json --html a.json/r.html', 'cannot write the "html" report to'],
])('merge %s is refused', async (args, message) => {
  const { code, stderr, read } = await merge({ 'a.json': storedText }, args.split(' '));
  expect(stderr).toContain(message);
  expect([code > 0, read('a.json')]).toEqual([true, storedText]);
});
