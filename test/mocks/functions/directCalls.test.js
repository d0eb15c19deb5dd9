// The code under test calls fontoxpath itself.
const fontoxpath = require('fontoxpath');
const { configure, evaluateXPath, fakeFunction, readXml } = require('jest-wiretap');
const { usageError } = require('../../support/failure');
const { runJest } = require('../../support/project');

const order = readXml('<order currency="USD" on="2021-03-15"><n>1</n><n>2</n></order>');
const namespaceResolver = (prefix) => (prefix === 'fx' ? 'urn:fx' : null);
const direct = (expression) =>
  fontoxpath.evaluateXPath(expression, order, null, null, fontoxpath.evaluateXPath.ALL_RESULTS_TYPE, {
    namespaceResolver,
  });
const register = (localName, call, args = []) =>
  fontoxpath.registerCustomXPathFunction({ namespaceURI: 'urn:fx', localName }, args, 'xs:string', call);

configure({ namespaces: { fx: 'urn:fx' } });

test('a fake without types gets values and nodes as they are', () => {
  const rate = fakeFunction('fx:rate').mockReturnValue(2);
  expect(direct("count(1 to fx:rate('USD', //@currency, (), xs:duration('P1D')))")).toEqual([2]);
  expect(rate.mock.calls).toEqual([['USD', expect.objectContaining({ name: 'currency' }), null, 'P1D']]);
});

test('the next fake of the name has types of its own', () => {
  const rate = fakeFunction('fx:rate', {
    args: ['xs:string', 'xs:date'],
    returns: 'xs:decimal',
  }).mockReturnValue(1.25);
  expect(direct('fx:rate(//@currency, //@on) * 4')).toEqual([5]);
  expect(rate).toHaveBeenCalledWith('USD', new Date('2021-03-15'));
  expect(() => direct('fx:rate(1, //@on)')).toThrow(
    'XPTY0004: Argument 1 of Q{urn:fx}rate must be xs:string',
  );
});

test('then the name is unknown again', () => {
  expect(() => direct("fx:rate('USD', 1)")).toThrow('XPST0017');
});

test('sequences, nodes, dates and maps pass', () => {
  fakeFunction('fx:double', { args: ['xs:integer*'], call: (numbers) => numbers.map((n) => 2 * n) });
  fakeFunction('fx:last', { args: ['element()+'], call: (elements) => elements.at(-1) });
  fakeFunction('fx:day', { returns: 'xs:date', call: () => '2021-03-15' });
  fakeFunction('fx:info', { call: () => ({ zero: 0, list: [false, ''] }) });
  expect(direct('fx:double(//n), string(fx:last(//n)), day-from-date(fx:day()), fx:info()')).toEqual([
    2,
    4,
    '2',
    15,
    { zero: 0, list: [false, ''] },
  ]);
});

describe('a function that the application registers after the fake', () => {
  test('gives way to it', () => {
    fakeFunction('fx:late').mockReturnValue('fake');
    register('late', (_, code) => `real ${code}`, ['xs:string']);
    expect(direct('fx:late(//@currency)')).toEqual(['fake']);
  });

  test('is there when the fake has gone', () => {
    expect(direct('fx:late(//@currency)')).toEqual(['real USD']);
    expect(evaluateXPath("fx:late('EUR')")).toEqual(['real EUR']);
  });
});

test('a name that the application registered first is refused, with the ways round', () => {
  register('early', () => 'real');
  expect(() => fakeFunction('fx:early')).toThrow(
    usageError(/already registered.*jest\.resetModules\(\).*directCalls: false/s),
  );
  fakeFunction('fx:early', { directCalls: false }).mockReturnValue('fake');
  expect([evaluateXPath('fx:early()'), direct('fx:early()')]).toEqual([['fake'], ['real']]);
});

test('so is one that it registered by prefix', () => {
  configure({ namespaces: { short: 'urn:short' } });
  fontoxpath.registerCustomXPathFunction('short:f', [], 'xs:string', () => 'real');
  expect(() => fakeFunction('short:f')).toThrow(
    usageError("registered 'short:f' with fontoxpath by its prefix"),
  );
});

describe('a namesake under a prefix that is not configured', () => {
  beforeAll(() => fontoxpath.registerCustomXPathFunction('app:vat', [], 'xs:string', () => 'real'));

  test('is refused, with the ways round', () => {
    expect(() => fakeFunction('Q{urn:app}vat')).toThrow(
      usageError(/registered 'app:vat'.*namespaceURI: 'urn:app'.*namespaces: \{ app:/s),
    );
  });

  test('is no obstacle once the prefix means another namespace, or at another arity', () => {
    fakeFunction('fx:vat', { args: ['xs:string'] }).mockReturnValue('one');
    configure({ namespaces: { app: 'urn:app' } });
    fakeFunction('fx:vat', { args: [] }).mockReturnValue('none');
    expect(direct("fx:vat('a'), fx:vat(), app:vat()")).toEqual(['one', 'none', 'real']);
  });
});

test('a node that cannot be cast is named by its argument', () => {
  fakeFunction('fx:times', { args: ['xs:string', 'xs:integer'] });
  expect(() => direct("fx:times('a', //@currency)")).toThrow(
    'FORG0001: Argument 2 of Q{urn:fx}times must be xs:integer, but it is a node with the text "USD".',
  );
});

test('a fake that cannot be reached fails its test', async () => {
  const { tests } = await runJest(
    {
      'app.js': `
        const fontoxpath = require('fontoxpath');
        fontoxpath.registerCustomXPathFunction({ namespaceURI: 'urn:fx', localName: 'rate' }, [], 'xs:double', () => 1);
        fontoxpath.registerXQueryModule('module namespace m = "urn:m"; declare function m:f() { 1 };');
        exports.rate = () => fontoxpath.evaluateXPathToNumber('Q{urn:fx}rate()');`,
      'a.test.js': `
        const { test, expect, jest: runtime } = require('@jest/globals');
        const { evaluateXPath, fakeFunction } = require('jest-wiretap');
        test('reset first', () => {
          require('./app');
          runtime.resetModules();
          fakeFunction('Q{urn:fx}rate').mockReturnValue(2);
          expect(require('./app').rate()).toBe(2);
          expect(evaluateXPath('Q{urn:fx}rate()')).toEqual([2]);
          expect(require('jest-wiretap').evaluateXPath('Q{urn:fx}rate()')).toEqual([2]);
        });
        test('reset afterwards', () => {
          fakeFunction('Q{urn:fx}rate');
          runtime.resetModules();
          require('./app').rate();
        });
        test('in a module', () => {
          require('./app');
          fakeFunction('Q{urn:m}f');
        });
        test('by prefix afterwards', () => {
          fakeFunction('Q{urn:fx}fee');
          require('fontoxpath').registerCustomXPathFunction('app:fee', [], 'xs:double', () => 1);
        });
        test('beside a module', () => {
          require('./app');
          fakeFunction('Q{urn:m}other');
        });`,
    },
    {
      config: {
        injectGlobals: false,
        resetMocks: true,
        resetModules: true,
        fakeTimers: { enableGlobally: true },
      },
    },
  );
  expect(tests).toEqual({
    'reset first': { status: 'passed', message: '' },
    'reset afterwards': { status: 'failed', message: expect.stringContaining('Reset the modules first.') },
    'by prefix afterwards': { status: 'failed', message: expect.stringContaining("registered 'app:fee'") },
    'beside a module': { status: 'passed', message: '' },
    'in a module': { status: 'failed', message: expect.stringContaining('registerXQueryModule declares it') },
  });
});
