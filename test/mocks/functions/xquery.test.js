const fontoxpath = require('fontoxpath');
const { configure, evaluateXPath, evaluateXQuery, fakeFunction, FunctionLibrary } = require('jest-wiretap');
const { usageError } = require('../../support/failure');

const module_ = (body) => `module namespace m = 'urn:m'; ${body}`;
const imported = (body) => `import module namespace m = 'urn:m' at 'm.xqm'; ${body}`;

describe('a module', () => {
  test('belongs to its library', () => {
    const run = (value) => {
      const functions = new FunctionLibrary().addModule(
        module_(`declare variable $m:v := ${value}; declare function m:f() { $m:v };`),
      );
      return evaluateXQuery(imported('m:f() + $m:v'), null, { functions })[0];
    };
    expect([1, 2, 1, 2].map(run)).toEqual([2, 4, 2, 4]);
    expect(() => evaluateXQuery(imported('m:f()'))).toThrow(usageError('XQST0059: There is no module urn:m'));
  });

  test('calls other modules, defined functions and fakes, afresh in each evaluation', () => {
    const functions = new FunctionLibrary()
      .addModule(
        module_(`import module namespace n = 'urn:n'; declare namespace my = 'urn:my';
        declare variable $m:next := my:next();
        declare function m:all() { n:down(2), $m:next, $m:next, my:f() };`),
      )
      .addModule(
        "module namespace n = 'urn:n'; declare function n:down($n) { $n, if ($n) then n:down($n - 1) else () };",
      )
      .define({ name: 'Q{urn:my}f', call: () => 'defined' });
    let count = 0;
    fakeFunction('Q{urn:my}next', { call: () => ++count });
    for (const next of [1, 2, 3]) {
      expect(evaluateXQuery(imported('m:all()'), null, { functions })).toEqual([
        2,
        1,
        0,
        next,
        next,
        'defined',
      ]);
    }
  });

  test('keeps its own prefixes and default namespace', () => {
    const functions = new FunctionLibrary().addModule(
      module_(
        "declare namespace p = 'urn:inner'; declare variable $m:v := 1; declare function m:f($d) { <p:a><b>{ count($d/r) * $m:v }</b></p:a> };",
      ),
    );
    const query = imported(
      "declare namespace p = 'urn:outer'; declare default element namespace 'urn:d'; <p:o>{ m:f(/), element { 'c' } {} }</p:o>",
    );
    expect(evaluateXQuery(query, '<r/>', { functions })[0]).toEqualXml(
      '<o xmlns="urn:outer"><a xmlns="urn:inner"><b xmlns="">1</b></a><c xmlns="urn:d"/></o>',
    );
  });

  test('serves XPath too, but not with its private functions', () => {
    const functions = new FunctionLibrary().addModule(
      module_('declare %private function m:p() { 7 }; declare function m:f() { m:p() };'),
    );
    expect('<a>7</a>').toHaveXPath('/a = Q{urn:m}f()', true, { functions });
    expect(() => evaluateXPath('Q{urn:m}p()', null, { functions })).toThrow(
      usageError('private to its module'),
    );
  });

  test.each([
    ['1 + 1', 'not a library module'],
    [module_('\ndeclare function m:f() { ( };'), 'XPST0003'],
    [module_('declare function m:f() { zz:g() };'), 'does not declare the prefix "zz"'],
    [module_('declare function local:f() { 1 };'), 'XQST0048'],
    [undefined, 'must be a string'],
  ])('%j is refused', (source, message) => {
    expect(() => new FunctionLibrary().addModule(source)).toThrow(usageError(message));
  });

  test('or function that the application gave to fontoxpath is found too', () => {
    fontoxpath.registerXQueryModule(
      "module namespace app = 'urn:app'; declare variable $app:v := 1; declare function app:f() { 2 };",
    );
    fontoxpath.registerCustomXPathFunction(
      { namespaceURI: 'urn:own', localName: 'f' },
      [],
      'xs:integer',
      () => 3,
    );
    expect(evaluateXQuery("import module namespace app = 'urn:app'; $app:v, app:f(), Q{urn:own}f()")).toEqual(
      [1, 2, 3],
    );
  });
});

describe('a query', () => {
  test('runs as people save it', () => {
    const query = `\uFEFFxquery version "3.1";\r\ndeclare boundary-space strip;\r\ndeclare option output:method "xml";\r
      declare namespace xsd = "http://www.w3.org/2001/XMLSchema";\r
      declare function local:kind($v as xsd:anyAtomicType) as xsd:string {\r
        typeswitch ($v) case $n as xsd:integer return string($n + 1) default $other return $other };\r
      local:kind(1), local:kind('a')`;
    expect(evaluateXQuery(query)).toEqual(['2', 'a']);
  });

  test('keeps the namespace declarations that values need', () => {
    const markup =
      '<a xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:p="urn:p"><b xsi:type="p:Kind"/></a>';
    expect(evaluateXQuery(markup)[0]).toEqualXml(markup);
  });

  test('constructs elements that paths work on, whatever default namespace is configured', () => {
    configure({ namespaces: { '': 'urn:assertions' } });
    const [element] = evaluateXQuery('<a><b>1</b></a>');
    expect(element).toHaveXPath('/Q{}a//Q{}b', 1);
  });

  test.each([
    ['document { <a/> }', 'does not support the computed document constructor'],
    ['1 instance of function() as item()', 'does not support the typed function test'],
    ['\nfor $a in 1 count $n return $n', 'wrong or unsupported from line 2'],
    [module_(''), 'Give it to addModule'],
    ['/a', 'Pass an XML source'],
  ])('%j gets a clear error', (query, message) => {
    expect(() => evaluateXQuery(query)).toThrow(usageError(message));
  });
});
