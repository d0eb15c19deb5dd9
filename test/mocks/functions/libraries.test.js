const fontoxpath = require('fontoxpath');
const { evaluateXPath, FunctionLibrary } = require('jest-wiretap');
const { usageError } = require('../../support/failure');

const constant = (value, returns = 'xs:string') => ({
  name: 'Q{urn:my}f',
  args: [],
  returns,
  call: () => value,
});
const module_ = (body) => `module namespace m = 'urn:m'; ${body}`;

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
