const { compareXml, configure, xml } = require('jest-wiretap');
const { failureOf } = require('../support/failure');
const { swept } = require('../conditions/sweep');

const line = (sku, qty) => `<line sku="${sku}"><qty>${qty}</qty><unit>kg</unit></line>`;
const order = (...lines) => `<order>${lines.join('')}</order>`;
const list = (values) => `<a>${[...values].map((value) => `<b>${value}</b>`).join('')}</a>`;
const brief = (...args) => compareXml(...args).map(({ kind, path }) => `${kind} ${path}`);
const messageOf = (actual, ...rest) => failureOf(() => expect(actual).toEqualXml(...rest));

test.each([
  ['<a>1</a>', '<a>2</a>', 'text', '/a', '2', '1'],
  ['<a x="1"/>', '<a x="2"/>', 'attribute', '/a/@x', '2', '1'],
  ['<a><b>1</b></a>', '<a><c>1</c></a>', 'name', '/a/b', 'c', 'b'],
  ['<p:a xmlns:p="urn:1"/>', '<a/>', 'namespace', '/p:a', '', 'urn:1'],
  ['<a><d/><b/><c/></a>', '<a><b/><c/><d/></a>', 'order', '/a/d', '3', '1'],
  ['<a/>', '<a><b x="1">&lt;</b></a>', 'missing', '/a/b', '<b x="1">&lt;</b>', undefined],
  ['<a x="1"/>', '<a/>', 'unexpected', '/a/@x', undefined, '1'],
  ['<a>x<b/></a>', '<a><b/></a>', 'unexpected', '/a/text()', undefined, 'x'],
])('%s against %s is a difference of kind %s', (received, wanted, kind, path, expected, actual) => {
  expect(compareXml(received, wanted)).toStrictEqual([{ kind, path, expected, actual }]);
});

describe('one edit is one difference', () => {
  const many = Array.from({ length: swept(2000) }, (_, n) => line(n, n % 3));

  test.each([false, true])('with ignoreOrder: %s', (ignoreOrder) => {
    const against = (lines) => brief(order(...lines), order(...many), { ignoreOrder });
    expect(against([line('new', 1), ...many])).toEqual(['unexpected /order/line[1]']);
    expect(against(many.toSpliced(swept(700), 1))).toEqual([`missing /order/line[${swept(700) + 1}]`]);
    expect(against([line('new', 1), ...many.with(0, line(0, 9))])).toEqual([
      'unexpected /order/line[1]',
      'text /order/line[2]/qty',
    ]);
  });

  test('when every line differs too', () => {
    const changed = many.map((_, n) => line(n, 7));
    const kinds = compareXml(order(line('new', 7), ...changed), order(...many)).map(({ kind }) => kind);
    expect(kinds).toEqual(['unexpected', ...many.map(() => 'text')]);
  });

  test('among repeated values', () => {
    expect(brief(list('1222'), list('1122'))).toEqual(['text /a/b[2]']);
    expect(brief(list('0110101'), list('0100100'))).toEqual(['text /a/b[3]', 'text /a/b[7]']);
    expect(brief(list('23451'), list('12345'))).toEqual(['order /a/b[5]']);
  });

  test('for a default namespace, which does not hide what else differs', () => {
    const actual = list('123').replace('<a>', '<a xmlns="urn:x">');
    expect(brief(actual, list('124'))).toEqual(['namespace /a', 'text /a/b[3]']);
  });
});

test('a failure lists the differences, then shows them in place', () => {
  const rest = ['c', 'd', 'e'].map((sku) => line(sku, 1));
  expect(messageOf(order(line('x', 9), line('b', 30), ...rest), order(line('b', 3), ...rest))).toBe(
    `expect(received).toEqualXml(expected)

/order/line[1]: unexpected, received <line sku="x"><qty>9</qty><unit>kg</unit></line>
/order/line[2]/qty: expected "3", received "30"

- Expected
+ Received

  <order>
+   <line sku="x"><qty>9</qty><unit>kg</unit></line>
    <line sku="b">
-     <qty>3</qty>
+     <qty>30</qty>
      <unit>kg</unit>
    </line>
    <line sku="c">…</line>
    … 2 equal nodes
  </order>`,
  );
});

test('a negated failure shows what was compared', () => {
  expect(failureOf(() => expect('<a>1</a>').not.toEqualXml(xml`<a>${/1/}</a>`))).toContain(
    'received <a>1</a>',
  );
  expect(failureOf(() => expect('<a></a>').not.toEqualXml('<a/>'))).toBe(
    'expect(received).not.toEqualXml(expected)\n\nExpected: does not equal XML <a/>\n  received <a/>',
  );
});

test.each([
  [list('12'), list('21').replace('</a>', '<c/></a>'), 'pass { ignoreOrder: true }'],
  ['<a> 1</a>', '<a>1</a>', 'pass { trimText: true }'],
  ['<a>p:C</a>', '<a>q:C</a>', 'give its XPath in { qnames }'],
  ['<a>e\u0301</a>', '<a>é</a>', 'differ in Unicode normalization'],
  ['<a>1\u00a0kg</a>', '<a>1 kg</a>', 'received "1\\u00a0kg"'],
  ['<html/>', '<a/>', 'is an HTML page'],
  ['<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"/>', '<a/>', 'request.soap.payload'],
])('%s against %s names the pitfall', (actual, expected, advice) => {
  expect(messageOf(actual, expected)).toContain(advice);
});

test('messages stay short, and show where long values part', () => {
  const filler = 'x'.repeat(50_000);
  const message = messageOf(`<a>${filler}HERE${filler}</a>`, `<a>${filler}THERE${filler}</a>`);
  expect(message).toMatch(/expected "…x+THEREx+…", received "…x+HEREx+…"/);
  expect(message.length).toBeLessThan(1000);

  const long = messageOf(list('1'.repeat(3000)), list('2'.repeat(3000)));
  expect(long).toContain('… and 2990 more');
  expect(long.split('\n').length).toBeLessThan(60);

  const nested = (value) => `${'<a>'.repeat(1000)}${value}${'</a>'.repeat(1000)}`;
  for (const ignoreOrder of [false, true]) {
    expect(messageOf(nested(1), nested(2), { ignoreOrder })).toMatch(/received "1"[^]{0,500}\+ +<a>1<\/a>/);
  }
});

describe('secrets stay out of messages', () => {
  const token = (password) => `<t xmlns:w="urn:w"><w:Password Type="text">${password}</w:Password></t>`;

  test.each([
    ['a changed password', token('hunter2'), token('hunter3')],
    ['a missing one', '<t/>', token('hunter2')],
    ['an unexpected one', `<r>${token('hunter2')}</r>`, '<r/>'],
    ['a placeholder', token('hunter2'), xml`<t><Password xmlns="urn:w" Type="text">${/^x/}</Password></t>`],
    [
      'a configured name',
      '<a pin="hunter2"><card><n>hunter3</n></card></a>',
      '<a pin="1"><card><n>2</n></card></a>',
    ],
    [
      'escaped XML in a long value',
      String(xml`<a>${token(`${'x'.repeat(200)}hunter2`)}</a>`),
      String(xml`<a>${token(`${'x'.repeat(200)}hunter3`)}</a>`),
    ],
    ['malformed XML', token(`${'x'.repeat(200)}hunter&2`), '<t/>'],
  ])('%s', (_, actual, expected) => {
    configure({ redact: ['pin', 'card'] });
    const message = messageOf(actual, expected);
    expect(message).toContain('***');
    expect(message).not.toContain('hunter');
  });
});
