const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { hasBrowser, launch } = require('./browser');
const { OUTPUTS, runReporter } = require('./support');

(hasBrowser ? describe : describe.skip)('the HTML report (needs chromium on the PATH)', () => {
  let browser, url, page, trouble;

  beforeAll(async () => {
    const { folder } = await runReporter({ 'page.test.js': { fixture: 'page.js' } });
    url = pathToFileURL(path.join(folder, OUTPUTS.html)).href;
    browser = await launch();
  });
  afterAll(() => browser?.close());

  async function open(options) {
    page = await browser.newPage({ offline: true, ...options });
    trouble = [];
    page.on('pageerror', (error) => trouble.push(error.message));
    page.on('console', (message) => trouble.push(message.text()));
    page.on('request', (request) => request.url() === url || trouble.push(request.url()));
    await page.goto(url);
  }
  afterEach(async () => {
    await page.close();
    expect(trouble).toEqual([]);
  });

  const titles = () => page.locator('.test > .row .title').allTextContents();
  const search = (text) => page.getByRole('searchbox').fill(text);
  const stepRow = (title) => page.locator('.step > .row', { hasText: title }).first();

  test('it starts with the summary, and with failures open down to the failed step', async () => {
    await open();
    expect(await page.locator('h1').textContent()).toBe('1 of 255 tests failed');
    expect(await page.locator('header p').textContent()).toContain(
      '254 passed, 1 failed, 1 skipped · 1 file',
    );
    expect((await titles()).slice(0, 3)).toEqual(['fails', 'flaky', 'wire']);
    expect(await page.locator('.error').first().textContent()).toContain('Expected: 2');
    expect([await stepRow('inner').isVisible(), await stepRow('hidden').isVisible()]).toEqual([true, false]);
  });

  test('steps open and close, and their bars show where the time went', async () => {
    await open();
    await stepRow('slow').click();
    expect(await stepRow('hidden').isVisible()).toBe(true);
    await stepRow('slow').click();
    expect(await stepRow('hidden').isVisible()).toBe(false);
    const [slow, inner] = await Promise.all(
      ['slow', 'inner'].map((title) => stepRow(title).locator('.bar span').boundingBox()),
    );
    expect(slow.width).toBeGreaterThan(inner.width);
    expect(inner.x).toBeGreaterThan(slow.x);
  });

  test('filters and search narrow the list, and search opens what it found', async () => {
    await open();
    await page.getByRole('button', { name: 'Skipped 1' }).click();
    expect(await titles()).toEqual(['skipped']);
    await search('NEEDLE');
    expect(await page.getByRole('status').textContent()).toBe('None of 256 match');
    await page.getByRole('button', { name: 'All' }).click();
    expect(await titles()).toEqual(['wire']);
    expect(await page.getByText('<needle>').isVisible()).toBe(true);
    await search('"filler 249"');
    expect(await titles()).toEqual(['filler 249']);
  });

  test('XML and JSON are indented with their values untouched, and can be seen raw', async () => {
    await open();
    await search('needle');
    expect(await page.locator('.body').allTextContents()).toEqual([
      '<a x="1>2">\n  <b> text </b>\n  <c/>\n  <d><![CDATA[<needle>]]></d>\n</a>',
      '{\n  "id": 12345678901234567890,\n  "tags": [],\n  "a": [\n    "x,y"\n  ]\n}',
    ]);
    await page.getByRole('button', { name: 'Raw' }).last().click();
    expect(await page.locator('.body').last().textContent()).toBe(
      '{"id":12345678901234567890,"tags":[],"a":["x,y"]}',
    );
  });

  test('attachments show and download, and a large one is cut with a mark', async () => {
    await open();
    await search('pixel.png');
    expect(
      await page.getByAltText('pixel.png').evaluate((image) => image.decode().then(() => image.naturalWidth)),
    ).toBe(1);
    expect(await page.locator('.cut').textContent()).toBe('… cut here: the whole has 350013 characters');
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByRole('link').click()]);
    expect(download.suggestedFilename()).toBe('pixel.png');
  });

  test('markup stays text', async () => {
    await open();
    await search('onerror');
    expect((await page.locator('main').textContent()).split('<b>bold</b>').length - 1).toBeGreaterThanOrEqual(
      7,
    );
    expect(await page.locator('main img, main script, .title b, pre b').count()).toBe(0);
    expect(await page.title()).toBe('1 of 255 tests failed · Test report');
  });

  test('the keyboard reaches search, rows and the rest of a long list', async () => {
    await open();
    await page.getByRole('button', { name: 'Show more (56 left)' }).press('Enter');
    expect(await titles()).toHaveLength(256);
    expect(await page.locator('.test:focus').count()).toBe(1);
    await page.keyboard.press('/');
    await page.keyboard.type('page.test');
    for (const key of ['Tab', 'Enter', 'Tab', 'Space']) await page.keyboard.press(key);
    expect(await page.locator('.test[open] > .row .title').allTextContents()).toEqual(['flaky']);
  });

  test('it follows the system theme, has a switch, and fits a phone', async () => {
    await open({ colorScheme: 'dark', viewport: { width: 360, height: 700 } });
    const body = page.locator('body');
    const red = () =>
      body.evaluate((node) => Number(/\d+/.exec(globalThis.getComputedStyle(node).backgroundColor)));
    expect(await red()).toBeLessThan(50);
    await page.getByRole('button', { name: 'Light theme' }).click();
    expect(await red()).toBeGreaterThan(200);
    await search('needle');
    expect(await body.evaluate((node) => node.parentNode.scrollWidth)).toBe(360);
  });

  test('without scripts it still names the failures', async () => {
    await open({ javaScriptEnabled: false });
    expect(await page.locator('pre').textContent()).toBe('page.test.js: fails');
  });
});
