// An expression that could never have matched must not make a check pass.
const { configure, evaluateXPath } = require('jest-wiretap');
const { usageError } = require('../support/failure');

const envelope = `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/">
  <s:Header><Session s:mustUnderstand="1"/></s:Header>
  <s:Body><b:Invoice xmlns:b="urn:billing"><b:total>19.5</b:total></b:Invoice></s:Body>
</s:Envelope>`;
const [invoice] = evaluateXPath('//b:Invoice', envelope);
const typo = (prefix) => ({ namespaces: { [prefix]: 'urn:biling' } });

describe.each([
  [
    'a misbound prefix',
    envelope,
    '//x:total',
    typo('x'),
    'If you do mean that namespace, write Q{urn:biling}total',
  ],
  ['a misbound default', envelope, '//total', typo(''), 'but <total> is in urn:billing'],
  ['an attribute without its prefix', envelope, '//@mustUnderstand', undefined, 'Write @*:mustUnderstand'],
  [
    'the name of the context item',
    invoice,
    'b:Invoice/b:total',
    undefined,
    'The path starts inside <b:Invoice>',
  ],
  [
    'a path from the wrong root',
    invoice,
    '/*:Invoice/b:total',
    undefined,
    'The path starts inside <b:Invoice>',
  ],
])('%s', (_, source, path, options, advice) => {
  test('fails a negation, or a count of none, under strict', () => {
    configure({ strict: true });
    expect(() => expect(source).not.toHaveXPath(path, undefined, options)).toThrow(usageError(advice));
    expect(() => expect(source).toHaveXPath(`count(${path})`, 0, options)).toThrow(usageError(advice));
  });
});

test('without strict, such a negation passes with a warning', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  expect(envelope).not.toHaveXPath('//x:total', undefined, typo('x'));
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('x:total means the namespace urn:biling'));
  warn.mockRestore();
});

test('position 0 is refused for everyone', () => {
  expect(() => expect(envelope).not.toHaveXPath('//b:total[0]')).toThrow(
    usageError('Positions count from 1'),
  );
});

test('true is no way to ask whether an element is there', () => {
  configure({ strict: true });
  expect(() => expect(envelope).not.toHaveXPath('//b:total', true)).toThrow(
    usageError('leave out the expected value'),
  );
});

test('what is absent in any reading, or is meant as written, may be negated', () => {
  configure({ strict: true });
  expect(envelope).not.toHaveXPath('//x:refund', undefined, typo('x'));
  expect(envelope).not.toHaveXPath('//Q{urn:biling}total');
  expect(envelope).not.toHaveXPath('//@Q{}mustUnderstand');
  expect(envelope).not.toHaveXPath('//@s:mustUnderstand', false);
  expect(invoice).not.toHaveXPath('b:Invoice/b:refund');
});
