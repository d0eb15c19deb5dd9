const v8 = require('node:v8');
const vm = require('node:vm');
const fontoxpath = require('fontoxpath');
const { evaluateXPath, evaluateXQuery, fakeFunction, FunctionLibrary, readXml } = require('jest-wiretap');
const { measure, reportRatio } = require('./support/measure');

const { ALL_RESULTS_TYPE } = fontoxpath.evaluateXPath;

function catalogue(size) {
  const items = Array.from(
    { length: size },
    (_, id) => `<item id="${id}" qty="${id % 7}"><name>n</name></item>`,
  );
  return readXml(`<catalogue>${items.join('')}</catalogue>`);
}

function repeat(times, work) {
  return () => {
    for (let turn = 0; turn < times; turn++) work();
  };
}

test.each([
  ['//item', 10_000],
  ['//item[@qty = 3]', 1429],
  ['//item/@id', 10_000],
  ['//item/name', 10_000],
  ['//name[1]', 10_000],
])('%s on ten times the elements', async (expression, count) => {
  const [small, large] = [catalogue(1000), catalogue(10_000)];
  expect(evaluateXPath(expression, large)).toHaveLength(count);
  // The small document is searched ten times, so that both sides meet the garbage collector alike.
  const times = await measure(
    {
      small: repeat(10, () => evaluateXPath(expression, small)),
      large: () => evaluateXPath(expression, large),
    },
    { rounds: 5 },
  );
  reportRatio(`${expression}, 10,000 items / 1,000 items`, times.large, times.small / 10, { atMost: 15 });
});

test.each([
  ['count(distinct-values(//@id))', 5000],
  ['count(for $i in //item order by $i/@qty, $i/@id descending return $i)', 5000],
  ['count(for $i in //item group by $id := $i/@id return $id)', 5000],
  ['map:size(map:merge(//item ! map:entry(@id, .)))', 5000],
  ['count(//item except //item[@qty = 3])', 4286],
  ['count(//item[1][//@id = //name])', 0],
])('%s on ten times the items', async (query, count) => {
  const [small, large] = [catalogue(500), catalogue(5000)];
  expect(evaluateXQuery(query, large)).toEqual([count]);
  const times = await measure(
    { small: repeat(10, () => evaluateXQuery(query, small)), large: () => evaluateXQuery(query, large) },
    { rounds: 3 },
  );
  reportRatio(`${query}, 5,000 items / 500 items`, times.large, times.small / 10, { atMost: 15 });
});

test('a computed global variable', async () => {
  const document = catalogue(20);
  const often = (query) => repeat(500, () => evaluateXQuery(query, document));
  const times = await measure(
    {
      global: often('declare variable $all := count(//item); $all + 1'),
      local: often('let $all := count(//item) return $all + 1'),
    },
    { rounds: 7 },
  );
  reportRatio('a query with a computed global variable / the same with let', times.global, times.local, {
    atMost: 1.5,
  });
});

describe('a repeated evaluation with a library', () => {
  const shiftLeft = (value, by) => value << by;
  const types = { args: ['xs:integer', 'xs:integer'], returns: 'xs:integer' };
  const functions = new FunctionLibrary().define({
    name: 'Q{urn:bench}shift-left',
    ...types,
    call: shiftLeft,
  });
  const name = { namespaceURI: 'urn:bare', localName: 'shift-left' };
  fontoxpath.registerCustomXPathFunction(name, types.args, types.returns, (_, value, by) =>
    shiftLeft(value, by),
  );

  test.each([
    ['my:shift-left(2, 3)', 5000],
    ['my:shift-left(/catalogue/item[2]/@id, 3)', 2000],
    ['sum(/catalogue/item/my:shift-left(@id, @qty))', 200],
    ['<sum>{ sum(for $i in /*/item return my:shift-left($i/@id, 1)) }</sum>/string()', 200],
    ['count(//item[my:shift-left(@qty, 1) > $least])', 200, { least: 4 }],
  ])('%s', async (expression, times, variables = undefined) => {
    const document = catalogue(20);
    const options = { functions, variables, namespaces: { my: 'urn:bench' } };
    const [evaluate, language] = expression.startsWith('<')
      ? [evaluateXQuery, 'XQuery3.1']
      : [evaluateXPath, 'XPath3.1'];
    const bareOptions = { language, namespaceResolver: (prefix) => (prefix === 'my' ? 'urn:bare' : null) };
    const ours = () => evaluate(expression, document, options);
    const bare = () =>
      fontoxpath.evaluateXPath(expression, document, null, variables, ALL_RESULTS_TYPE, bareOptions);
    expect(ours()).toEqual(bare());
    const measured = await measure({ ours: repeat(times, ours), bare: repeat(times, bare) }, { rounds: 7 });
    const [a, b] = [measured.ours, measured.bare].map((ms) => (1000 * ms) / times);
    reportRatio(`${expression}, library / bare fontoxpath`, a, b, { atMost: 1.5, unit: 'µs' });
  });
});

test('memory over 10,000 fakes', () => {
  v8.setFlagsFromString('--expose-gc');
  const collect = vm.runInNewContext('gc');
  const heapAfter = (count) => {
    let total = 0;
    for (let turn = 0; turn < count; turn++) {
      fakeFunction('Q{urn:fx}rate', { args: ['xs:string'] }).mockReturnValue(1);
      total += evaluateXPath("Q{urn:fx}rate('USD')")[0];
    }
    expect(total).toBe(count);
    collect();
    collect();
    return process.memoryUsage().heapUsed / 2 ** 20;
  };
  const before = heapAfter(1000);
  reportRatio('heap after 10,000 more fakes / before', heapAfter(10_000), before, {
    atMost: 1.05,
    unit: 'MiB',
  });
});
