const { pathToFileURL } = require('node:url');
const fontoxpath = require('fontoxpath');
const { configure, evaluateXPath, evaluateXQuery, fakeFunction, FunctionLibrary } = require('jest-wiretap');
const { usageError } = require('../support/failure');
const { temporaryFolder } = require('../support/project');

const constant = (value, returns = 'xs:string') => ({
  name: 'Q{urn:my}f',
  args: [],
  returns,
  call: () => value,
});
const module_ = (body) => `module namespace m = 'urn:m'; ${body}`;
const imported = (body) => `import module namespace m = 'urn:m' at 'm.xqm'; ${body}`;

test('one expression runs against each library, in any order', () => {
  const libraries = [constant('a'), constant('b'), constant(3, 'xs:integer')].map((f) =>
    new FunctionLibrary().define(f),
  );
  const results = [0, 1, 2, 0, 2, 1].map(
    (at) => evaluateXPath('Q{urn:my}f()', null, { functions: libraries[at] })[0],
  );
  expect(results).toEqual(['a', 'b', 3, 'a', 3, 'b']);
  expect(() => evaluateXPath('Q{urn:my}f()')).toThrow('XPST0017');
  expect(() => fontoxpath.evaluateXPath('Q{urn:my}f()')).toThrow('XPST0017');
});

test('a copy changes independently', () => {
  const original = new FunctionLibrary().define(constant('original'));
  const copy = original.copy().define(constant('copy'));
  original.addModule(module_('declare function m:g() { 1 };'));
  expect([original, copy].map((functions) => evaluateXPath('Q{urn:my}f()', null, { functions }))).toEqual([
    ['original'],
    ['copy'],
  ]);
  expect([original.names(), copy.names()]).toEqual([['Q{urn:my}f', 'Q{urn:m}g'], ['Q{urn:my}f']]);
});

test('signature() describes the function at an arity', () => {
  const functions = new FunctionLibrary()
    .define({ ...constant('a'), args: ['xs:string', 'xs:int?'], minArgs: 1, maxArgs: Infinity })
    .addModule(
      module_(
        'declare function m:g($a as element(b)*, $c) as xs:date { 1 }; declare %private function m:p() { 1 };',
      ),
    );
  expect(functions.signature('Q{urn:my}f', 5)).toEqual({
    name: 'Q{urn:my}f',
    args: ['xs:string', 'xs:int?'],
    returns: 'xs:string',
    minArgs: 1,
    maxArgs: Infinity,
    usesFocus: false,
  });
  expect(functions.signature('Q{urn:m}g', 2)).toMatchObject({
    args: ['element(b)*', 'item()*'],
    returns: 'xs:date',
  });
  expect([functions.signature('Q{urn:my}f', 0), functions.signature('Q{urn:m}p', 0)]).toEqual([
    undefined,
    undefined,
  ]);
});

test("defineAll exposes an object's methods, inherited ones too", () => {
  class Bits {
    step = 2;
    shiftLeft(value, by = this.step) {
      return value << by;
    }
    get unread() {
      throw new Error('A getter is not a method.');
    }
  }
  class Tools extends Bits {
    parseXMLList(text) {
      return text.split(' ');
    }
  }
  const options = {
    functions: new FunctionLibrary().defineAll('urn:t', new Tools()),
    namespaces: { t: 'urn:t' },
  };
  expect(options.functions.names()).toEqual(['Q{urn:t}parse-xml-list', 'Q{urn:t}shift-left']);
  expect(
    evaluateXPath("t:shift-left(1), t:shift-left(1, 3), t:parse-xml-list('a b')", null, options),
  ).toEqual([4, 8, 'a', 'b']);
  expect(() => evaluateXPath("t:parse-xml-list('a', 'b')", null, options)).toThrow('XPST0017');
  expect(() => new FunctionLibrary().defineAll('urn:t', {})).toThrow(usageError('has no methods'));
});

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
      .define(constant('defined'));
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
    ['for $a in 1 group by $a return 1', 'does not support the group by clause'],
    ['\ntry { 1 } catch * { 2 }', 'wrong or unsupported from line 2'],
    [module_(''), 'Give it to addModule'],
    ['/a', 'Pass an XML source'],
  ])('%j gets a clear error', (query, message) => {
    expect(() => evaluateXQuery(query)).toThrow(usageError(message));
  });
});

describe('loadPackage', () => {
  const descriptor = (components) =>
    `<package xmlns="http://expath.org/ns/pkg" name="urn:pkg" abbrev="pkg" version="1" spec="1.0"><title>P</title>${components}</package>`;
  const xquery = (file, uri = 'urn:m') =>
    `<xquery><namespace>${uri}</namespace><file>${file}</file></xquery>`;

  test.each(['content', 'pkg'])('adds the modules in %s/, and returns the rest', (content) => {
    const folder = temporaryFolder({
      'expath-pkg.xml': descriptor(
        `${xquery('m.xqm')}${xquery('try.xqm', 'urn:try')}<xslt><import-uri>urn:style</import-uri><file>s.xsl</file></xslt>`,
      ),
      'saxon.xml': `<package xmlns="http://saxon.sf.net/ns/expath-pkg"><jar>rates.jar</jar><function>org.example.Rate</function>${xquery('s.xqm', 'urn:s')}</package>`,
      [`${content}/m.xqm`]: module_(
        "import module namespace j = 'urn:java'; declare function m:f() { j:rate() * Q{urn:s}ten() };",
      ),
      [`${content}/s.xqm`]: "module namespace s = 'urn:s'; declare function s:ten() { 10 };",
      [`${content}/try.xqm`]:
        "module namespace t = 'urn:try'; declare function t:f() { try { 1 } catch * { 2 } };",
    });
    const functions = new FunctionLibrary();
    expect(functions.loadPackage(content === 'pkg' ? pathToFileURL(folder) : folder)).toEqual([
      { kind: 'xquery', name: 'try.xqm', uri: 'urn:try', reason: expect.stringContaining('XPST0003') },
      { kind: 'xslt', name: 's.xsl', uri: 'urn:style', reason: 'Only XQuery library modules can run here.' },
      { kind: 'jar', name: 'rates.jar', reason: 'It is Java code.' },
      { kind: 'function', name: 'org.example.Rate', reason: 'It is a Java class.' },
    ]);
    fakeFunction('Q{urn:java}rate').mockReturnValue(2);
    expect(evaluateXQuery(imported('m:f()'), null, { functions })).toEqual([20]);
  });

  test.each([
    [{}, 'there is no expath-pkg.xml in'],
    [{ 'p/expath-pkg.xml': '<package>' }, 'cannot read'],
    [{ 'p/expath-pkg.xml': '<project/>' }, 'must be <package>'],
    [{ 'p/expath-pkg.xml': descriptor(xquery('gone.xqm')) }, '"gone.xqm", which is not in'],
    [{ 'p/expath-pkg.xml': descriptor(xquery('../../m.xqm')), 'm.xqm': module_('') }, 'which is not in'],
  ])('refuses a broken package: %#', (files, message) => {
    expect(() => new FunctionLibrary().loadPackage(`${temporaryFolder(files)}/p`)).toThrow(
      usageError(message),
    );
  });
});
