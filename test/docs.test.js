const fs = require('node:fs');
const path = require('node:path');
const { root, runJest } = require('./support/project');

// Every `js` block of the manual is a test file, and runs as one. A first line can say otherwise:
//   // jest.config.js   a configuration, which must run a test
//   // This test fails  every test in it must fail, with the lines of the `text` block that follows
// and any block whose first line is a comment naming a file, in any language, is saved under that name.
const pages = ['README.md', ...fs.readdirSync(path.join(root, 'docs')).map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith('.md') && fs.existsSync(path.join(root, page)),
);

function blocksOf(page) {
  const text = fs.readFileSync(path.join(root, page), 'utf8');
  const blocks = [...text.matchAll(/^```(\w*)\n(.*?)^```$/gms)].map((match) => ({
    language: match[1],
    code: match[2],
    line: text.slice(0, match.index).split('\n').length,
    fileName: /^(?:\/\/|<!--|\(:) ([\w./-]+\.\w+)(?: -->| :\))?\n/.exec(match[2])?.[1],
  }));
  return blocks.map((block, index) => ({ ...block, next: blocks[index + 1] }));
}

describe.each(pages)('%s', (page) => {
  const blocks = blocksOf(page);
  const configurations = blocks.filter(({ fileName }) => fileName === 'jest.config.js');
  const samples = blocks.filter(({ language, fileName }) => language === 'js' && !fileName);

  test('links to files that exist', () => {
    const links = [
      ...fs.readFileSync(path.join(root, page), 'utf8').matchAll(/\]\((?!https?:|#)([\w./-]+)[#)]/g),
    ];
    expect(
      links.map(([, link]) => link).filter((link) => !fs.existsSync(path.join(root, page, '..', link))),
    ).toEqual([]);
  });

  for (const { code, line } of configurations) {
    test(`the configuration at line ${line} runs a test`, async () => {
      const { code: exitCode, output } = await runJest({
        'package.json': '{}',
        'jest.config.js': code,
        'a.test.js': "test('a', () => expect(1).toSatisfyAnyOf(1));",
      });
      expect({ exitCode, output }).toEqual({ exitCode: 0, output: expect.stringContaining('1 passed') });
    });
  }

  if (samples.length === 0) return;
  test('its samples run as it says', async () => {
    const saved = blocks.filter((block) => block.fileName && !configurations.includes(block));
    const { results } = await runJest(
      Object.fromEntries([
        ...saved.map(({ fileName, code }) => [fileName, code]),
        ...samples.map(({ line, code }) => [`line-${line}.test.js`, code]),
      ]),
      { args: ['--runInBand'] },
    );
    for (const { line, code, next } of samples) {
      const { status, message, assertionResults } = results.testResults.find(({ name }) =>
        name.endsWith(`line-${line}.test.js`),
      );
      if (!code.startsWith('// This test fails')) {
        expect({ line, status, message }).toEqual({
          line,
          status: expect.stringMatching(/passed|focused/),
          message: '',
        });
        continue;
      }
      expect(new Set(assertionResults.map((result) => result.status))).toEqual(new Set(['failed']));
      expect(next?.language).toBe('text');
      for (const shown of next.code.split('\n')) expect(message).toContain(shown.trim());
    }
  });
});
