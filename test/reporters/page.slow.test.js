// What the page adds to a failure: source lines, marks, curl commands and the use of a WSDL.
const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { mockServer, reply } = require('jest-wiretap');
const { run, temporaryFolder } = require('../support/project');
const { hasBrowser, launch } = require('./browser');
const { OUTPUTS, runReporter } = require('./support');

const AWKWARD = `it's "$(touch run)" \`touch run\` !! \\n %s é😀`;
const REQUESTS = {
  quotes: {
    path: `/a'b/[1-2]{x}?q=$(id)`,
    headers: { 'x-note': `'; touch run; '`, 'x-empty': '' },
    body: `@file ${AWKWARD}\n`,
  },
  controls: { headers: { 'content-type': 'text/plain' }, body: `\u001b[2J\r\n\t\u00011\0${AWKWARD}` },
  latin1: {
    headers: { 'content-type': 'text/plain; charset=iso-8859-1' },
    body: 'Malmö',
    encoding: 'latin1',
  },
  long: { headers: { 'content-type': 'text/plain' }, body: 'é'.repeat(90_000) },
};

(hasBrowser ? describe : describe.skip)('the page (needs chromium on the PATH)', () => {
  let browser, page, report, folder;

  beforeAll(async () => {
    ({ folder, report } = await runReporter({
      'bank.wsdl': { fixture: 'bank.wsdl' },
      'differences.test.js': { fixture: 'differences.js' },
      'a.test.js': `
        test.each(Object.entries(${JSON.stringify(REQUESTS)}))('curl-%s', (_, { path = '/', headers, body, encoding }) => {
          mockService('http://shop.test').on({}, reply.status(204));
          return fetch('http://shop.test' + path, { method: 'PUT', headers, body: Buffer.from(body, encoding) });
        });
        test('curl-form', () => {
          mockService('http://shop.test').on({}, reply.status(204));
          return fetch('http://shop.test', { method: 'POST', body: new FormData() });
        });
        test('sampled', () => {
          mockService('https://bank.test/ws', { wsdl: 'bank.wsdl', onUnmatched: 'sample' });
          const body = '<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body><Refund xmlns="urn:bank">' +
            '<reference/><amount>1</amount></Refund></Body></Envelope>';
          return fetch('https://bank.test/ws', { method: 'POST', headers: { 'content-type': 'text/xml', soapaction: '""' }, body });
        });`,
    }));
    browser = await launch();
    page = await browser.newPage({ offline: true, permissions: ['clipboard-read', 'clipboard-write'] });
  });
  beforeEach(() => page.goto(pathToFileURL(path.join(folder, OUTPUTS.html)).href));
  afterAll(() => browser?.close());

  const testView = (title) => page.locator('.test', { has: page.getByText(title, { exact: true }) });

  async function openRequestOf(title) {
    await page.getByRole('searchbox').fill(title);
    await page.locator('.request > .row').click();
  }

  async function copyCurl(view = page) {
    await view.getByRole('button', { name: 'Copy as curl' }).click();
    await page.getByText('Copied.').waitFor();
    return page.evaluate(() => navigator.clipboard.readText());
  }

  test('tests are grouped by file, and files with failures come first', async () => {
    expect(await page.locator('.file').allTextContents()).toEqual([
      'differences.test.js7 failed',
      'a.test.js6 passed',
    ]);
  });

  test('a failure shows its source lines', async () => {
    const source = testView('an XPath').locator('.source');
    expect(await source.locator('.caption').textContent()).toMatch(/^differences\.test\.js:\d+$/);
    expect(await source.locator('.failing').textContent()).toContain("toHaveXPath('//*:amount', '19.50')");
    expect(await source.locator('.line').count()).toBe(7);
  });

  test.each([
    ['a value', ['<amount>30</amount>']],
    ['an XPath', ['<amount>20</amount>']],
    ['a missing element', ['<Charge xmlns="urn:bank">']],
    ['the schema', ['<amount>much</amount>']],
    ['an attribute', ['sku="A&amp;B"']],
    ['a JSON field', ['"tags": []', '"qty": 30']],
    ['other XML', []],
  ])('a failure of %s marks %j', async (title, marks) => {
    expect(await testView(title).count()).toBe(1);
    expect(await testView(title).locator('mark:visible').allTextContents()).toEqual(marks);
  });

  test("it lists a WSDL's operations that were called, and those that never were", async () => {
    const listed = (name) => page.getByRole('list', { name, exact: true }).locator('li').allTextContents();
    expect(await page.locator('.wsdl .title').textContent()).toBe('bank.wsdl 2 of 3 operations called');
    expect([await listed('Called'), await listed('Never called')]).toEqual([
      ['Charge ×7', 'Refund ×1'],
      ['Void'],
    ]);
    expect(report.wsdls[0].operations[2]).toEqual({ name: 'Void', calls: 0 });
  });

  test('it shows that a sample answered', async () => {
    await openRequestOf('sampled');
    expect(await page.locator('.request .badge').allTextContents()).toEqual(['sample', '200']);
    expect(await page.locator('.stub').textContent()).toBe('Answered by a sample from bank.wsdl');
  });

  test('the curl command is masked', async () => {
    expect(await copyCurl(testView('an XPath'))).toContain("-H 'authorization: ***'");
  });

  test('a body that the report only describes is asked for as a file', async () => {
    await openRequestOf('curl-form');
    expect(await copyCurl()).toContain('--data-binary @body.bin');
    expect(await page.locator('.curl p').textContent()).toContain('save it as body.bin');
  });

  test.each(Object.entries(REQUESTS))('a shell sends the request with %s as it was', async (name, sent) => {
    const server = (await mockServer()).on({}, reply.status(204));
    await openRequestOf(`curl-${name}`);
    const command = (await copyCurl()).replace('http://shop.test', server.url);
    expect(command).not.toMatch(/[^\P{Cc}\n]/u);
    const cwd = temporaryFolder({ 'send.sh': command });
    for (const shell of ['sh', 'bash']) {
      expect(await run(shell, ['send.sh'], { cwd, env: { no_proxy: '*' } })).toMatchObject({ code: 0 });
      const request = server.requests.at(-1);
      expect([request.method, request.url]).toEqual(['PUT', new URL(sent.path ?? '/', server.url).href]);
      expect(request.headers).toMatchObject(sent.headers);
      expect(request.headers['content-type']).toBe(sent.headers['content-type']);
      expect(Buffer.from(request.bytes).equals(Buffer.from(sent.body, sent.encoding))).toBe(true);
    }
    expect(fs.readdirSync(cwd)).toEqual(['send.sh']);
  });

  test('source lines, marks and commands fit a phone', async () => {
    await page.setViewportSize({ width: 360, height: 700 });
    await copyCurl(testView('an XPath'));
    expect(await page.locator('html').evaluate((node) => node.scrollWidth)).toBe(360);
  });
});
