const { castableAs, evaluateXPath, xml } = require('jest-wiretap');
const { failureOf, usageError } = require('../support/failure');

test.each([
  [
    'xs:dateTime',
    [
      '2021-03-15T00:00:00',
      ' 2020-02-29T24:00:00Z\n',
      '2000-02-29T01:02:03.456+14:00',
      '-0044-03-15T12:00:00',
    ],
    [
      '2021-03-15T00:00',
      '2021-03-15',
      '2021-03-15 00:00:00',
      '1900-02-29T00:00:00',
      '2021-03-15T24:00:01',
      '',
    ],
  ],
  ['xs:dateTimeStamp', ['2021-03-15T00:00:00Z'], ['2021-03-15T00:00:00']],
  [
    'xs:date',
    ['2021-04-30', '2021-03-15-05:00'],
    ['2021-04-31', '2021-3-15', '2021-13-01', '2021-03-15+15:00'],
  ],
  ['xs:time', ['09:30:00', '09:30:00.5Z'], ['09:30', '09:60:00', '09:30:00.']],
  ['xs:gMonthDay', ['--02-29'], ['--02-30', '02-28']],
  ['xs:duration', ['P1Y', '-PT0.5S', 'P1Y2M3DT4H5M6S'], ['P', 'PT', 'P1DT', 'P1S', '1D']],
  ['xs:dayTimeDuration', ['P1DT1M'], ['P1M']],
  ['xs:decimal', ['19.50', '-.5', '+1.', 7], ['1e3', '1,5', '', '.', 'NaN', '\u00a01']],
  ['xs:double', ['1e3', '-INF', 'NaN', Infinity], ['Infinity', '0x10', '']],
  ['xs:integer', ['-7', '123456789012345678901234567890', 7n], ['7.0', 7.5, '']],
  ['xs:long', ['9223372036854775807'], ['9223372036854775808']],
  ['xs:unsignedByte', ['0', '+255'], ['-1', '256']],
  ['xs:positiveInteger', ['1'], ['0']],
  ['xs:boolean', ['true', '0', false], ['True', 'yes', '']],
  ['xs:base64Binary', ['', 'QQ==', 'QUJD\nREU='], ['QQ=', 'QR==', 'Q']],
  ['xs:hexBinary', ['0fA1'], ['0f1', 'zz']],
  ['xs:NCName', ['größe', '_a-1'], ['a:b', '1a', 'a b']],
  ['xs:language', ['de-CH'], ['de_CH']],
])('%s', (type, valid, invalid) => {
  const passes = (value) => castableAs(type).check(value).pass;
  expect([...valid, ...invalid].filter(passes)).toEqual(valid);
});

test('it reads nodes, and serves as a placeholder', () => {
  expect(evaluateXPath('/a/@n', '<a n="1"/>')).toEqual([castableAs('xs:int')]);
  expect('<a>2021-03-15</a>').toEqualXml(xml`<a>${castableAs('xs:date')}</a>`);
  expect('<a>today</a>').not.toEqualXml(xml`<a>${castableAs('xs:date')}</a>`);
});

test.each([
  ['2021-03-15T00:00', 'which lacks the seconds'],
  ['2021-02-30T00:00:00', 'that month has no such day'],
  ['15.03.2021', 'the form is 2021-03-15T09:30:00'],
])('the failure for %s says why', (text, reason) => {
  expect(failureOf(() => expect(`<a>${text}</a>`).toHaveXPath('/a', castableAs('xs:dateTime')))).toContain(
    reason,
  );
});

test('misuse is refused', () => {
  expect(() => castableAs('xs:datetime')).toThrow(usageError('Did you mean "xs:dateTime"?'));
  expect(() => castableAs('date')).toThrow(usageError('Did you mean "xs:date"?'));
  expect(() => castableAs()).toThrow(usageError("a name such as 'xs:dateTime'"));
  expect(() => expect(new Date()).not.toEqual(castableAs('xs:date'))).toThrow(usageError('needs text'));
});
