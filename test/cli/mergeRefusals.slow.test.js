const { fixture } = require('../reporters/support');
const { merge } = require('./runMerge');

const storedText = fixture('report-v1.json');
const stored = JSON.parse(storedText);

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
  ['. --html r.html', 'It is a folder. Name the files in it, as in *.json'],
  ['a.json --html a.json/r.html', 'cannot write the "html" report to'],
])('merge %s is refused', async (args, message) => {
  const { code, stderr, read } = await merge({ 'a.json': storedText }, args.split(' '));
  expect(stderr).toContain(message);
  expect([code > 0, read('a.json')]).toEqual([true, storedText]);
});
