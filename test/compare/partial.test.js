const fc = require('fast-check');
const {
  compareXml,
  configure,
  containsXml,
  equalsXml,
  matchesXml,
  not,
  readXml,
  xml,
} = require('jest-wiretap');
const { failureOf, usageError } = require('../support/failure');
const { swept } = require('../conditions/sweep');

/** Text can be settled by its canonical form and a DOM cannot, so each verdict is asked of both. */
function verdictOn(received, condition) {
  const { pass } = condition.check(received);
  expect(condition.check(readXml(received)).pass).toBe(pass);
  return pass;
}

const order = `<order id="7" rush="no">
  <note>ring <b>twice</b></note>
  <line sku="a"><qty>1</qty><at>9:00</at></line>
  <line sku="b"><qty>30</qty></line>
</order>`;

describe('toMatchXml', () => {
  test.each([
    ['<order/>', true],
    ['<order rush="no"><line/><line/></order>', true],
    ['<order><line><qty>30</qty></line></order>', true],
    ['<order><note>ring </note><line><at/></line></order>', true],
    ['<order><note><b/></note></order>', true],
    ['<order x="${xmlunit.ignore}"><line sku="${xmlunit.matchesRegex(b)}"/></order>', true],
    ['<order id="8"/>', false],
    ['<order gift=""/>', false],
    ['<order><line/><line/><line/></order>', false],
    ['<order><line sku="b"><at/></line></order>', false],
    ['<order><line><qty>3</qty></line></order>', false],
    ['<order><line>1</line></order>', false],
    ['<order><qty/></order>', false],
    ['<order><line/><note/></order>', false],
    ['<order xmlns="urn:o"/>', false],
  ])('%s: %s', (expected, pass) => {
    expect(verdictOn(order, matchesXml(expected))).toBe(pass);
  });

  test('with ignoreOrder, a general element leaves a particular one its partner', () => {
    const anyOrder = (content) => matchesXml(`<order>${content}</order>`, { ignoreOrder: true });
    expect(verdictOn(order, anyOrder('<line/><line sku="a"/><note/>'))).toBe(true);
    expect(verdictOn(order, anyOrder('<line><at/></line><line sku="a"/>'))).toBe(false);
  });

  test('further text is a difference where text is compared', () => {
    expect('<p>a<br/>b</p>').toMatchXml('<p><br/></p>');
    expect(failureOf(() => expect('<p>a<br/>b</p>').toMatchXml('<p>a<br/></p>'))).toContain(
      'unexpected, received "b"',
    );
  });

  test('an empty value in a template asks for an empty text', () => {
    expect('<a><id/></a>').toMatchXml(xml`<a>${''}<id>${''}</id></a>`);
    expect('<a><id>7</id></a>').not.toMatchXml(xml`<a><id>${''}</id></a>`);
  });

  test('a failure lists only what was asked for', () => {
    const expected = '<order id="7"><line sku="b"><qty>3</qty></line><total/></order>';
    expect(failureOf(() => expect(order).toMatchXml(expected))).toMatchInlineSnapshot(`
     "expect(received).toMatchXml(expected)

     /order/line[2]/qty: expected "3", received "30"
     /order/total: missing, expected <total/>

     - Expected
     + Received

       <order id="7" rush="no">
         <note>…</note>
         <line sku="a">…</line>
         <line sku="b">
     -     <qty>3</qty>
     +     <qty>30</qty>
         </line>
     -   <total/>
       </order>"
    `);
  });

  test('a negated failure shows both sides', () => {
    expect(failureOf(() => expect('<a><b/></a>').not.toMatchXml('<a/>'))).toMatchInlineSnapshot(`
     "expect(received).not.toMatchXml(expected)

     Expected: does not match XML <a/>
       received <a><b/></a>"
    `);
  });

  test.each([
    ['<o xmlns="urn:o"><qty>3</qty></o>', '<o><qty/></o>', 'Add xmlns="urn:o"'],
    [
      '<o><line><qty>3</qty></line></o>',
      '<qty>3</qty>',
      'matches /o/line/qty, but it is held against the root',
    ],
  ])('%s does not pass the negation of %s', (received, expected, advice) => {
    expect(() => expect(received).not.toMatchXml(expected)).toThrow(usageError(advice));
  });

  test('it agrees with trying every pairing, and a failure always names a place', () => {
    const { tree } = fc.letrec((tie) => ({
      tree: fc.record({
        name: fc.constantFrom('a', 'b'),
        x: fc.constantFrom('', '', ' x="1"', ' x="2"'),
        content: fc.oneof(
          { maxDepth: 2 },
          fc.constantFrom([], [], '1', '2'),
          fc.array(tie('tree'), { maxLength: 3 }),
        ),
      }),
    }));
    const write = ({ name, x, content }) =>
      `<${name}${x}>${content.map?.(write).join('') ?? content}</${name}>`;
    const holds = (wanted, found, anyOrder) => {
      if (wanted.name !== found.name || (wanted.x && wanted.x !== found.x)) return false;
      if (typeof wanted.content === 'string') return wanted.content === found.content;
      const pairs = ([first, ...rest], free) =>
        !first ||
        free.some(
          (each, i) =>
            holds(first, each, anyOrder) && pairs(rest, anyOrder ? free.toSpliced(i, 1) : free.slice(i + 1)),
        );
      return pairs(wanted.content, Array.isArray(found.content) ? found.content : []);
    };
    const root = (maxLength) =>
      fc.array(tree, { maxLength }).map((content) => ({ name: 'r', x: '', content }));
    let passes = 0;
    const agrees = (wanted, found, ignoreOrder) => {
      const { pass, explanation } = matchesXml(write(wanted), { ignoreOrder }).check(write(found));
      if (pass && wanted.content.length > 0) passes++;
      return pass === holds(wanted, found, ignoreOrder) && (pass || explanation.startsWith('/r/'));
    };
    fc.assert(fc.property(root(2), root(6), fc.boolean(), agrees), { seed: 1, numRuns: swept(1500) });
    expect(passes).toBeGreaterThan(swept(40));
  });
});

describe.each([equalsXml, matchesXml, containsXml].map((make) => [make.name, make]))(
  'the options of %s',
  (_, make) => {
    const XSI = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance"';

    test.each([
      ['<o:a xmlns:o="urn:o" o:x="1"><b xmlns="urn:b">1</b></o:a>', '<a x="1"><b>1</b></a>', true],
      [`<a ${XSI} xmlns:o="urn:o" i:type="o:T"/>`, `<a ${XSI} i:type="T"/>`, true],
      [`<a ${XSI} xmlns:o="urn:o" i:type="o:T"/>`, `<a ${XSI} i:type="U"/>`, false],
      ['<a xmlns:o="urn:o" o:x="1" x="2"/>', '<a xmlns:p="urn:p" x="1" p:x="2"/>', true],
      ['<a xmlns="urn:o"><b>1</b></a>', '<a><B>1</B></a>', false],
    ])('ignoreNamespaces: %s against %s', (received, expected, pass) => {
      expect(verdictOn(received, make(expected, { ignoreNamespaces: true }))).toBe(pass);
    });

    test('ignoreNamespaces holds for the XPaths in ignore too', () => {
      const options = { ignoreNamespaces: true, ignore: ['/a/id', '//o:at'] };
      const received = '<a xmlns="urn:o"><id>1</id><at>2</at><b>3</b></a>';
      expect(verdictOn(received, make('<a><id>9</id><at/><b>3</b></a>', options))).toBe(true);
      expect(verdictOn(received, not(make('<a><b>4</b></a>', options)))).toBe(true);
    });

    test.each([
      ['<a>\n  ring \t twice\n</a>', '<a>ring twice</a>', true],
      ['<a>ring  <b> twice </b> now</a>', '<a>ring<b>twice</b>now</a>', true],
      ['<a>ring\n 2</a>', xml`<a>${/^ring 2$/}</a>`, true],
      ['<a>ring twice</a>', '<a>ringtwice</a>', false],
      ['<a>ring\u00a0twice</a>', '<a>ring twice</a>', false],
      ['<a x="1  2"/>', '<a x="1 2"/>', false],
    ])('collapseText: %j against %j', (received, expected, pass) => {
      expect(verdictOn(received, make(expected, { collapseText: true }))).toBe(pass);
    });
  },
);

test('compareXml takes both options, and a failure suggests collapseText', () => {
  expect(
    compareXml('<a xmlns="urn:o">1  2</a>', '<a>1 2</a>', { ignoreNamespaces: true, collapseText: true }),
  ).toEqual([]);
  expect(failureOf(() => expect('<a>1  2</a>').toEqualXml('<a>1 2</a>'))).toContain('{ collapseText: true }');
});

describe('a negated toEqualXml that holds only for a slip', () => {
  const received = '<a xmlns="urn:o"><id>1</id></a>';
  const envelope = `<Envelope xmlns="http://www.w3.org/2003/05/soap-envelope"><Body>${received}</Body></Envelope>`;
  const negations = [
    [() => expect(received).not.toEqualXml('<a><id>1</id></a>'), 'Add xmlns="urn:o"'],
    [() => expect(received).toSatisfyNoneOf(equalsXml('<a><id>1</id></a>')), 'Add xmlns="urn:o"'],
    [() => expect([received]).not.toContainEqual(equalsXml('<a><id>1</id></a>')), 'Add xmlns="urn:o"'],
    [() => expect(envelope).not.toEqualXml(received), 'a whole SOAP envelope'],
  ];

  test('warns once', () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
    for (const [negation] of negations) negation();
    expect(warn.mock.calls).toEqual([[expect.stringContaining('Add xmlns="urn:o" to its root')]]);
    warn.mockRestore();
  });

  test.each(negations)('fails under strict: %s', (negation, advice) => {
    configure({ strict: true });
    expect(negation).toThrow(usageError(advice));
    expect(received).not.toEqualXml('<a xmlns=""><id>1</id></a>');
    expect(received).not.toEqualXml('<a><id>2</id></a>');
  });

  test('is refused when a prefix in ignore is bound to another namespace', () => {
    const options = { ignore: '//o:id', namespaces: { o: 'urn:other' } };
    expect(() => expect(received).not.toEqualXml('<a xmlns="urn:o"><id>2</id></a>', options)).toThrow(
      usageError('where it would find Q{urn:o}id'),
    );
  });
});
