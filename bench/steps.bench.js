const fs = require('node:fs');
const path = require('node:path');
const { performance } = require('node:perf_hooks');
const { pathToFileURL } = require('node:url');
const { hasBrowser, launch } = require('../test/reporters/browser');
const { createProject, run } = require('../test/support/project');
const { measure, reportRatio } = require('./support/measure');

const FILES = 50;
const TESTS_PER_FILE = 100;
const OUTPUTS = { html: 'report.html', json: 'report.json', junit: 'junit.xml' };
const withReporter = { reporters: ['default', ['jest-wiretap/reporter', OUTPUTS]] };
const STEP = "const { step } = require('jest-wiretap');";
const PLAIN_CALL = 'const step = (title, body) => body();';

async function jestIn(folder) {
  const { code, output } = await run(process.execPath, ['node_modules/jest/bin/jest.js', '-i'], {
    cwd: folder,
  });
  if (code !== 0) throw new Error(output);
}

test('a step against an empty assertion', async () => {
  const source = `${STEP}
    const { measure } = require(${JSON.stringify(require.resolve('./support/measure'))});
    const thousand = (work) => () => { for (let n = 0; n < 1000; n++) work(); };
    test('measures', async () => {
      const times = await measure({ step: thousand(() => step('a step', () => {})), assertion: thousand(() => expect(1).toBe(1)) });
      require('node:fs').writeFileSync('times.json', JSON.stringify(times));
    }, 600000);`;
  const folder = createProject({ 'a.test.js': source }, withReporter);
  await jestIn(folder);
  const times = JSON.parse(fs.readFileSync(path.join(folder, 'times.json'), 'utf8'));
  reportRatio('a step with the reporter / expect(1).toBe(1)', times.step, times.assertion, {
    atMost: 5,
    unit: 'µs',
  });
});

describe('5,000 tests of ten steps, each with one assertion', () => {
  function suite(prelude, config) {
    const source = `${prelude}
      for (let t = 0; t < ${TESTS_PER_FILE}; t++) test('order ' + t + ' is invoiced', async () => {
        for (let s = 0; s < 10; s++) await step('send line ' + s + ' of order ' + t, async () => expect(s).toBe(s));
      });`;
    return createProject(
      Object.fromEntries(Array.from({ length: FILES }, (_, n) => [`${n}.test.js`, source])),
      config,
    );
  }
  let reported;
  beforeAll(() => void (reported = suite(STEP, withReporter)));

  test('the run, in band and with all three outputs', async () => {
    const [plain, bare] = [suite(PLAIN_CALL), suite(PLAIN_CALL, { setupFilesAfterEnv: [] })];
    const times = await measure(
      { reported: () => jestIn(reported), plain: () => jestIn(plain), bare: () => jestIn(bare) },
      // Each run is long enough to even out noise, and three take half a minute.
      { rounds: 1, warmUps: 0 },
    );
    const { tests } = JSON.parse(fs.readFileSync(path.join(reported, OUTPUTS.json), 'utf8'));
    expect(tests.flatMap(({ attempts }) => attempts[0].steps)).toHaveLength(FILES * TESTS_PER_FILE * 10);
    reportRatio('steps and reporter / plain calls', times.reported, times.plain, { atMost: 1.25 });
    reportRatio('steps and reporter / plain calls and no setup file', times.reported, times.bare, {
      atMost: 1.25,
    });
  });

  test('merging ten such reports against one, with two steps in each test', async () => {
    const json = path.join(reported, OUTPUTS.json);
    if (!fs.existsSync(json)) await jestIn(reported);
    const report = JSON.parse(fs.readFileSync(json, 'utf8'));
    for (const { attempts } of report.tests) attempts[0].steps.length = 2;
    const text = JSON.stringify(report);
    const shards = Array.from({ length: 10 }, (_, n) => `shard-${n}.json`);
    shards.forEach((name, n) =>
      fs.writeFileSync(path.join(reported, name), text.replaceAll('"file":"', `"file":"${n}/`)),
    );
    fs.writeFileSync(
      path.join(reported, 'peak.js'),
      "process.on('exit', () => console.error(process.resourceUsage().maxRSS));",
    );
    const merge = async (inputs) => {
      const outputs = ['--html', 'all.html', '--json', 'all.json', '--junit', 'all.xml'];
      const args = [
        '-r',
        './peak.js',
        'node_modules/jest-wiretap/dist/cli.js',
        'merge',
        ...inputs,
        ...outputs,
      ];
      const start = performance.now();
      const { stdout, stderr } = await run(process.execPath, args, { cwd: reported });
      expect(stdout).toContain(`${inputs.length * FILES * TESTS_PER_FILE} tests passed`);
      return { ms: performance.now() - start, megabytes: Number(stderr) / 1024 };
    };
    const [one, ten] = [await merge(shards.slice(0, 1)), await merge(shards)];
    reportRatio('merging 50,000 tests / 5,000, time', ten.ms, one.ms, { atMost: 12 });
    reportRatio('merging 50,000 tests / 5,000, memory', ten.megabytes, one.megabytes, {
      atMost: 12,
      unit: 'MB',
    });
  });

  (hasBrowser ? test : test.skip)('its page (needs chromium on the PATH)', async () => {
    const html = path.join(reported, OUTPUTS.html);
    if (!fs.existsSync(html)) await jestIn(reported);
    const browser = await launch();
    try {
      const page = await browser.newPage({ offline: true });
      const actions = {
        load: () => page.goto(pathToFileURL(html).href),
        'open a test': () => page.locator('.test > summary').first().click(),
        'first search': () => page.getByRole('searchbox').fill('"line 3 of order 42"'),
        'next search': () => page.getByRole('searchbox').fill('order'),
      };
      for (const [name, act] of Object.entries(actions)) {
        const start = performance.now();
        await act();
        await page.evaluate(
          () => new Promise((painted) => globalThis.requestAnimationFrame(() => setTimeout(painted))),
        );
        process.stdout.write(`       the page, ${name}: ${Math.round(performance.now() - start)} ms\n`);
      }
    } finally {
      await browser.close();
    }
  });
});
