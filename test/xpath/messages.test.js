const { configure, evaluateXPath } = require('jest-wiretap');
const { failureOf } = require('../support/failure');

const order = `<order xmlns:t="urn:tax" id="7">
  <line sku="A-1"><qty>2</qty><price>19.50</price></line>
  <line sku="B-2"><qty> 3 </qty><t:rate>7</t:rate></line>
</order>`;

const failure = (subject, ...args) => failureOf(() => expect(subject).toHaveXPath(...args));

test.each([
  ['/order/line/qtty'],
  ['/order/line[@sku = "C-3"]/qty', 1],
  ['/order/line[2]/@skew'],
  ['/invoice'],
  ['//prize'],
  ['count(/order/lines/line)', 2],
  ['//line/t:qty'],
  ['//line[1]/qty = 5'],
  ['//qty', 2],
  ['//qty', [2, 4]],
  ['//qty', [2, 3, 4]],
  ['//line[2]/qty', '3'],
  ['//price', '19.5'],
  ['//line[1]/@sku', 0],
  ['//price', true],
  ['//price', /^2/],
  ['//price', (price) => expect(price).toHaveLength(2)],
])('the failure of %s', (...args) => {
  expect(failure(order, ...args)).toMatchSnapshot();
});

test('a negated failure shows what was found', () => {
  expect(failureOf(() => expect(order).not.toHaveXPath('//@sku'))).toMatchSnapshot();
});

test('a path that repeats the name of the context element is told so', () => {
  const [line] = evaluateXPath('//line[1]', order);
  expect(failure(line, 'line/qty')).toContain('That element is the context item, so leave out its name.');
  expect(failure(line, '/line/qty')).toContain('A leading / starts at the document.');
});

test('a keyword is not taken for a step', () => {
  expect(failure(order, 'every $qty in //qty satisfies $qty = 2')).toMatch(/The result is false$/);
});

test('a message is short, however much was found', () => {
  const many = `<r>${`<a>${'x'.repeat(5000)}</a>`.repeat(200)}</r>`;
  expect(failure(many, '//a', 'y')).toMatch(/Found 200 results:.*… and 192 more/s);
  expect(failure(many, '//a', 'y').length).toBeLessThan(3000);
});

test("a usage error's stack reaches the line that caused it", () => {
  expect.assertions(1);
  try {
    evaluateXPath('//line[xs:date(@sku)]', order);
  } catch (error) {
    expect(error.stack).toContain(__filename);
  }
});

describe.each(['hunter2-correct', 'pw1'])('the password %s', (password) => {
  const message = `<Security xmlns:wsse="urn:security"><Token>
    <Username>ada</Username><wsse:Password Type="text">${password}</wsse:Password>
  </Token></Security>`;

  test.each([
    [['//wsse:Password', 'the-expected-one']],
    [['//wsse:Password/text()', /the-expected-one/]],
    [['string(//*:Password)', (text) => expect(text).toBe('other')]],
    [['concat("x", //*:Password, "x")', 'the-expected-one']],
    [['string(//*[local-name() = "Password"])', 'the-expected-one']],
    [['//wsse:Password = "the-expected-one"']],
    [['//Token[wsse:Password = "the-expected-one"]']],
    [['//Token', 'other']],
    [['//Token/*', ['ada']]],
    [['normalize-space(/)', /other/]],
    [['xs:integer(//wsse:Password)']],
  ])('is not shown by %p', (args) => {
    const shown = failure(message, ...args);
    expect(shown).toContain('***');
    expect(shown).not.toContain(password);
    expect(shown).not.toContain('the-expected-one');
  });

  test('leaves its neighbours readable', () => {
    expect(failure(message, '//wsse:Password/@Type', 'digest')).toMatch(/"digest".*Found "text"/s);
    expect(failure(message, '//Token[wsse:Password]/Username', 'bob')).toMatch(/"bob".*Found "ada"/s);
    expect(failure(message, 'count(//wsse:Password)', 2)).toContain('The result is 1');
  });
});

test('what configure() redacts is masked too', () => {
  configure({ redact: ['pin'] });
  const shown = failure('<card pin="4711"/>', 'number(/card/@pin)', 1234);
  expect(shown).toContain('The result is ***');
  expect(shown).not.toMatch(/4711|1234/);
});
