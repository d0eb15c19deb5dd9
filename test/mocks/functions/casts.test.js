// A node given for an atomic type is cast to it, however it reaches the call.
const { evaluateXPath, FunctionLibrary } = require('jest-wiretap');
const { usageError } = require('../../support/failure');

describe.each([
  ['xs:integer', ' 7 ', 7, '7.5'],
  ['xs:unsignedByte', '255', 255, '256'],
  ['xs:decimal', '1.50', 1.5, ''],
  ['xs:double', '-INF', -Infinity, 'x'],
  ['xs:boolean', '0', false, 'no'],
  ['xs:date', '2021-03-15', new Date('2021-03-15'), '15.3.2021'],
  ['xs:dayTimeDuration', 'PT1H', 'PT1H', '1h'],
])('%s', (type, good, value, bad) => {
  const source = `<r><good>${good}</good><bad>${bad}</bad></r>`;
  const call = jest.fn();
  const functions = new FunctionLibrary().define({ name: 'Q{urn:my}f', args: [type, `${type}*`], call });
  const run = (expression) => evaluateXPath(expression, source, { functions, namespaces: { my: 'urn:my' } });

  test.each([
    'my:f(//good, //NAME)',
    'my:f(//good, data(//NAME))',
    'let $node := //NAME return my:f(//good, $node)',
    '//NAME ! my:f(../good, .)',
    'for-each(//NAME, my:f(//good, ?))',
  ])('in %s', (expression) => {
    run(expression.replace('NAME', 'good'));
    expect(call).toHaveBeenLastCalledWith(value, [value]);
    expect(() => run(expression.replace('NAME', 'bad'))).toThrow(
      usageError(
        `FORG0001: Argument 2 of Q{urn:my}f must be ${type}*, but it is a node with the text "${bad}".`,
      ),
    );
  });
});
