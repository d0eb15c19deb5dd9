// Whatever bare fontoxpath answers, we must answer too, and alike. The expressions keep to what it gets right:
// small integers, plain text, a FLWOR only at the top, and the parent of one node (it leaves several unsorted).
const fc = require('fast-check');
const fontoxpath = require('fontoxpath');
const { evaluateXQuery, readXml } = require('jest-wiretap');

const document = readXml(`<r xmlns:p="urn:p">
  <a n="1" p:n="7"><b>2</b><b>5</b></a><p:a n="3"><b p:m="4">5</b></p:a><a n="2"><a n="2"><b>1</b></a></a>
</r>`);

/** Each `N`, `I`, `S` or `B` in a form is filled with an expression for nodes, an integer, a string or a boolean. */
const FORMS = {
  N: [
    ['//a', '//b', '//p:*', '//@p:*', '//@*:n', '/r/*', '$x', '$x/b', '$x//b', '$x/@n', '<e><b>3</b></e>/b'],
    [
      'N[B]',
      'N[I]',
      'N[last()]',
      'N[1]/..',
      'N/b',
      'N//b',
      'reverse(N)',
      'tail(N)',
      'N[. = I]',
      'N[b = N]',
      '(N, N)',
    ],
  ],
  I: [
    ['0', '1', '2', '7', 'xs:integer($x/@n)'],
    [
      'count(N)',
      'I + I',
      'I - I',
      'I * I',
      'I idiv 2',
      'I mod 3',
      'abs(I)',
      'max((I, I))',
      'string-length(S)',
      'sum((I, I))',
      'count(distinct-values(N))',
      'count(I to 9)',
      'if (B) then I else I',
      'map { 1: I }(1)',
      '[I, I]?2',
    ],
  ],
  S: [
    ["'a'", "'2'", "' b  5'", 'name($x)'],
    [
      'string(I)',
      'S || I',
      'string-join(N, S)',
      'normalize-space(S)',
      'substring(S, 2)',
      "replace(S, '\\d', 'x')",
      'string(<e k="{ I }">{ S, I }</e>)',
      'substring-before(S, S)',
      'S cast as xs:token',
    ],
  ],
  B: [
    ['true()', 'exists($x/b)'],
    [
      'I < I',
      'I eq I',
      'N = N',
      'N != I',
      'N = S',
      'S lt S',
      'B and B',
      'not(N)',
      'S castable as xs:integer',
      'I instance of xs:decimal',
      'deep-equal(I, I)',
      'some $y in N satisfies $y = I',
    ],
  ],
};

const expression = fc.memo((depth) =>
  Object.fromEntries(
    Object.entries(FORMS).map(([kind, [leaves, forms]]) => {
      if (depth <= 1) return [kind, fc.constantFrom(...leaves)];
      const inner = expression(depth - 1);
      const filled = (form) =>
        fc
          .tuple(
            ...form
              .split(/\b([NISB])\b/)
              .map((part) => inner[part]?.map((each) => `(${each})`) ?? fc.constant(part)),
          )
          .map((parts) => parts.join(''));
      return [kind, fc.oneof(inner[kind], ...forms.map(filled))];
    }),
  ),
);

test('generated queries give what bare fontoxpath gives', () => {
  const { N, I, S, B } = expression(3);
  const queries = fc
    .tuple(
      B,
      fc.oneof(
        I,
        S,
        B,
        N.map((nodes) => `(${nodes}) ! (name() || '=' || .)`),
      ),
    )
    .map(([test, result]) => `for $x in //*:a where ${test} or $x/@n = 2 return ${result}`);
  const options = {
    language: 'XQuery3.1',
    namespaceResolver: (prefix) => (prefix ? 'urn:p' : null),
    disableCache: true,
  };
  let compared = 0;
  for (const query of fc.sample(queries, { seed: 1, numRuns: 600 })) {
    let bare;
    try {
      bare = fontoxpath.evaluateXPath(
        query,
        document,
        null,
        null,
        fontoxpath.ReturnType.ALL_RESULTS,
        options,
      );
    } catch {
      continue;
    }
    expect({ query, result: evaluateXQuery(query, document).map(String) }).toEqual({
      query,
      result: bare.map(String),
    });
    compared++;
  }
  expect(compared).toBeGreaterThan(550);
});
