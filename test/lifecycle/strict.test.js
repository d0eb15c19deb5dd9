const { addListener, configure, mockService, reply } = require('jest-wiretap');
const { usageError } = require('../support/failure');

/** A lapse: one request would satisfy this stub, so its later answers go unchecked. */
async function expectSeveral(options) {
  const service = mockService('https://a.test');
  service.expect('GET /', [reply.status(500), reply.status(503), reply.status(204)], options);
  for (let sent = 0; sent < (options?.times ?? 1); sent++) await fetch(service.url);
}

const realConsole = console;
afterEach(() => {
  globalThis.console = realConsole;
  jest.restoreAllMocks();
});

describe('under strict', () => {
  beforeEach(() => configure({ strict: true }));

  test('a lapse is a usage error that names the fix', async () => {
    await expect(expectSeveral()).rejects.toEqual(usageError('has 3 answers'));
    await expect(expectSeveral()).rejects.toEqual(usageError('Pass { times: 3 }.'));
  });

  test.each([1, 3])('times: %i is no lapse', async (times) => {
    await expect(expectSeveral({ times })).resolves.toBeUndefined();
  });

  test('other settings leave it on', async () => {
    configure({ namespaces: { a: 'urn:a' } });
    await expect(expectSeveral()).rejects.toEqual(usageError('Pass { times: 3 }.'));
  });
});

// These follow each other, because a warning comes once for the file.
describe('by default, under Jest', () => {
  test('the verdict stays, with one warning on the console and in the log', async () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
    const logged = [];
    const remove = addListener({ onLog: ({ level, message }) => logged.push([level, message]) });
    await expectSeveral();
    await expectSeveral();
    remove();
    const warning = expect.stringMatching(
      /Pass \{ times: 3 \}\.\nWith configure\(\{ strict: true \}\) this fails/,
    );
    expect(warn.mock.calls).toEqual([[warning]]);
    expect(logged).toEqual([['warn', warning]]);
  });

  test('the next test does not get it again', async () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
    await expectSeveral();
    expect(warn).not.toHaveBeenCalled();
  });

  test('a mock had swallowed it, so a console that is none gets it, once', async () => {
    const warnings = [];
    globalThis.console = { warn: (text) => warnings.push(text) };
    await expectSeveral();
    await expectSeveral();
    expect(warnings).toEqual([
      expect.stringMatching(/^jest-wiretap: service.expect\(GET \/\) has 3 answers/),
    ]);
  });

  test('another kind has a warning of its own, also when the console throws', () => {
    globalThis.console = {};
    const write = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
    expect({ a: 1 }).toHaveProperty('a', 1, 2);
    expect({ a: 1 }).toHaveProperty('a', 1, 2);
    expect(write.mock.calls).toEqual([
      [expect.stringContaining('toHaveProperty takes a path and one value')],
    ]);
  });
});
