// Paths are rewritten for speed. These tests hold the result against the definition of a path, step by step.
const fc = require('fast-check');
const { evaluateXPathToNodes } = require('fontoxpath');
const { evaluateXPath, evaluateXQuery, readXml } = require('jest-wiretap');

const { element } = fc.letrec((tie) => ({
  element: fc
    .tuple(
      fc.constantFrom('a', 'b'),
      fc.constantFrom('', ' k="1"', ' k="2" m="1"'),
      fc.oneof({ maxDepth: 3, depthSize: 'max' }, fc.constant([]), {
        arbitrary: fc.array(tie('element'), { maxLength: 3 }),
        weight: 5,
      }),
    )
    .map(([name, attributes, children]) => `<${name}${attributes}>${children.join('t')}</${name}>`),
}));

const axis = fc.constantFrom(
  ...['', '', '', 'descendant::', 'descendant-or-self::', 'self::', 'parent::', 'ancestor::'],
  ...['following-sibling::', 'preceding-sibling::', 'following::', 'preceding::'],
);
const predicate = fc.constantFrom(
  '',
  '',
  '[1]',
  '[last()]',
  '[@k]',
  '[@k = 1][2]',
  '[position() > 1]',
  '[count(*)]',
  '[b]',
);
const axisStep = fc
  .tuple(axis, fc.constantFrom('a', 'b', '*', '*', 'node()'), predicate)
  .map((parts) => parts.join(''));
const step = fc.oneof(
  { arbitrary: axisStep, weight: 6 },
  fc.constantFrom('@k', '@*', '..', '.', '(b, a)', '(a | @k)', 'root()'),
);
const steps = fc.array(fc.tuple(fc.constantFrom('/', '//'), step), { minLength: 1, maxLength: 3 });

function inDocumentOrder(node) {
  return [node, ...(node.attributes ?? []), ...node.childNodes.flatMap(inDocumentOrder)];
}

function byDefinition(start, path, all) {
  return path
    .flatMap(([slashes, each]) => (slashes === '//' ? ['descendant-or-self::node()', each] : each))
    .reduce((nodes, each) => {
      const found = new Set(nodes.flatMap((node) => evaluateXPathToNodes(each, node)));
      return all.filter((node) => found.has(node));
    }, start);
}

test('a path gives the distinct nodes of its steps, in document order', () => {
  let found = 0;
  const check = (markup, path) => {
    const document = readXml(`<a>${markup.join('')}</a>`);
    const all = inDocumentOrder(document);
    const positions = (nodes) => nodes.map((node) => all.indexOf(node));
    const text = path.flat().join('');
    const fromRoot = positions(byDefinition([document], path, all));
    expect(positions(evaluateXPath(text, document))).toEqual(fromRoot);

    const start = all.filter(({ localName }) => localName === 'a').reverse();
    const expected = positions(byDefinition(start, path, all));
    const options = { variables: { start } };
    expect(positions(evaluateXPath(`$start${text}`, null, options))).toEqual(expected);
    expect(positions(evaluateXQuery(`$start${text}, <constructed/>[2]`, null, options))).toEqual(expected);
    found += fromRoot.length;
  };
  fc.assert(fc.property(fc.array(element, { minLength: 1, maxLength: 2 }), steps, check), {
    seed: 1,
    numRuns: 100,
  });
  expect(found).toBeGreaterThan(100);
});

test.each([
  ['//b/position()', [1, 2, 3]],
  ['//a/b/(position() || "/" || last())', ['1/3', '2/3', '3/3']],
  ['(//b[. = 3] | //a/@k | //b[. = 1]) ! string()', ['k', '1', '3']],
  ['reverse(//b)/string()', ['3', '2', '1']],
  ['//b[1]/string()', ['1', '2']],
  ['(//b)[last()]/string()', ['3']],
])('%s', (expression, expected) => {
  expect(evaluateXPath(expression, '<a k="k"><b>1</b><a><b>2</b></a><b>3</b></a>')).toEqual(expected);
});

test('constructed nodes keep their identity through a sort', () => {
  const query =
    'let $c := <c><d><e/></d><d><e/><e/></d></c> return (count($c//d/e), ($c//d/e)[1]/.. is $c/d[1])';
  expect(evaluateXQuery(query)).toEqual([3, true]);
});

test('a step may not mix nodes with other values', () => {
  expect(() => evaluateXPath('//a/(1, .)', '<a/>')).toThrow('XPTY0018');
});

test('text and CDATA are one text node on every axis', () => {
  const source = '<a>x<![CDATA[y]]>z<b/><![CDATA[1]]>2</a>';
  const texts = '//text(), //b/preceding-sibling::node(), //b/following::node(), /a/node()[last()], /a';
  expect(evaluateXPath(`(${texts}) ! string()`, source)).toEqual(['xyz', '12', 'xyz', '12', '12', 'xyz12']);
});
