const fs = require('node:fs');
const path = require('node:path');
const { root, runJest } = require('./support/project');

// Every `js` block of the manual is a test file, and runs as one under jest-wiretap/strict. A first line can say otherwise:
//   // jest.config.js   a configuration, which must run a test
//   // This test fails  every test in it must fail, with the lines of the `text` block that follows
// and any block whose first line is a comment naming a file, in any language, is saved under that name.
const pages = ['README.md', ...fs.readdirSync(path.join(root, 'docs')).map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith('.md'))
  .map((page) => ({ page, text: fs.readFileSync(path.join(root, page), 'utf8') }));

const blocks = pages.flatMap(({ page, text }) =>
  [...text.matchAll(/^```(\w*)\n(.*?)^```$/gms)].map((match) => ({
    page,
    language: match[1],
    code: match[2],
    line: text.slice(0, match.index).split('\n').length,
    fileName: /^(?:\/\/|<!--|\(:) ([\w./-]+\.\w+)(?: -->| :\))?\n/.exec(match[2])?.[1],
  })),
);
const isConfiguration = ({ fileName }) => fileName === 'jest.config.js';
const samples = blocks.filter(({ language, fileName }) => language === 'js' && !fileName);
const fileOf = ({ page, line }) => `${page}/line-${line}.sample.js`;

/** The samples may name the examples' data files. */
const exampleFiles = fs
  .readdirSync(path.join(root, 'examples'), { recursive: true })
  .filter((file) => /\.(?:wsdl|pem|har)$/.test(file))
  .map((file) => [path.basename(file), fs.readFileSync(path.join(root, 'examples', file))]);

const anchorsOf = (text) =>
  [...text.matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(pages)('$page links to files and headings that exist', ({ page, text }) => {
  const broken = [...text.matchAll(/\]\((?!https?:)([\w./-]*)(?:#([\w-]+))?\)/g)].filter(
    ([, file, anchor]) => {
      const target = file ? path.join(root, page, '..', file) : path.join(root, page);
      return (
        !fs.existsSync(target) || (anchor && !anchorsOf(fs.readFileSync(target, 'utf8')).includes(anchor))
      );
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

const configurations = new Map(blocks.filter(isConfiguration).map((block) => [block.code, block]));

test.each([...configurations.values()])('the configuration at $page:$line runs a test', async ({ code }) => {
  const { code: exitCode, output } = await runJest({
    'package.json': '{}',
    'jest.config.js': code,
    'a.test.js': "test('a', () => expect(1).toSatisfyAnyOf(1));",
  });
  expect({ exitCode, output }).toEqual({ exitCode: 0, output: expect.stringContaining('1 passed') });
});

describe('the sample', () => {
  let results;
  beforeAll(async () => {
    const saved = blocks.filter((block) => block.fileName && !isConfiguration(block));
    const files = Object.fromEntries([
      ...exampleFiles,
      // Beside the page's samples, and in the working directory.
      ...saved.flatMap(({ page, fileName, code }) =>
        [`${page}/${fileName}`, fileName].map((name) => [name, code]),
      ),
      ...samples.map((sample) => [fileOf(sample), sample.code]),
    ]);
    const config = {
      setupFilesAfterEnv: ['jest-wiretap/strict'],
      testMatch: ['**/*.sample.js'],
      testTimeout: 30_000,
    };
    ({ results } = await runJest(files, { config, args: ['--runInBand'] }));
  });

  test.each(samples)('at $page:$line runs as it says', (sample) => {
    const { status, message, assertionResults } = results.testResults.find(({ name }) =>
      name.endsWith(fileOf(sample)),
    );
    if (!sample.code.startsWith('// This test fails')) {
      expect({ status, message }).toEqual({ status: expect.stringMatching(/passed|focused/), message: '' });
      return;
    }
    const next = blocks[blocks.indexOf(sample) + 1];
    expect(new Set(assertionResults.map((result) => result.status))).toEqual(new Set(['failed']));
    expect(next?.language).toBe('text');
    for (const shown of next.code.split('\n')) expect(message).toContain(shown.trim());
  });
});
