const { formatXml, readXml, xml } = require('jest-wiretap');
const { usageError } = require('../support/failure');

test.each(['a<b&"c', "it's", ']]>', '>x]]', 'a\r\n\tb', '</a><b/>', '&amp;', '😀', '--'])(
  '%j stays text',
  (text) => {
    const { documentElement: a } = readXml(
      xml`<a x="${text}" y='>${text}'><!--${text}--><b>${text}</b><c><![CDATA[]]${text}>]]></c></a>`,
    );
    expect([
      a.getAttribute('x'),
      a.getAttribute('y'),
      ...a.children.map((child) => child.textContent),
    ]).toEqual([text, `>${text}`, text, `]]${text}>`]);
  },
);

test('writes numbers, booleans, dates, names and lists', () => {
  const items = [1, 2n].map((n) => xml`<i>${n}</i>`);
  expect(String(xml`<${'a'} on="${false}" at="${new Date(0)}">${items}</${'a'}>`)).toBe(
    '<a on="false" at="1970-01-01T00:00:00.000Z"><i>1</i><i>2</i></a>',
  );
});

test('an empty list on its own line leaves an empty element', () => {
  const lines = xml`<lines of="${1}">
    ${[]}
  </lines>`;
  expect(String(lines)).toBe('<lines of="1"></lines>');
});

test('a node keeps its namespaces, and a nested template takes those around it', () => {
  const inner = readXml('<r xmlns:p="urn:p"><b>p:C</b></r>').documentElement.firstChild;
  expect(String(xml`<a xmlns="urn:a">${inner}${xml`<?xml version="1.0"?><c/>`}</a>`)).toBe(
    '<a xmlns="urn:a"><b xmlns:p="urn:p" xmlns="">p:C</b><c/></a>',
  );
});

test('different templates are different to toEqual', () => {
  expect(xml`<a>${1}</a>`).not.toEqual(xml`<a>${2}</a>`);
});

test.each([
  [() => xml`<a>${undefined}</a>`, 'Value 1 of the xml template is undefined.'],
  [() => xml`<a>${1}${{ b: 1 }}</a>`, 'Value 2 of the xml template is {"b": 1}.'],
  [() => xml`<a>${'\0'}</a>`, 'cannot hold the character U+0000'],
  [() => xml`<a ${'x="1"'}/>`, 'must be a name or stand in quotes'],
  [() => xml`<${/a/}/>`, 'only for text or for an attribute value'],
  [() => xml`<a xmlns="${/x/}"/>`, 'cannot stand for a namespace'],
  [() => xml`<a x="${xml`<b/>`}"/>`, 'only between tags'],
  [() => xml('<a/>'), 'xml is a template tag'],
  [() => readXml(xml`<a>${/x/}</a>`), 'can only be the expected XML'],
])('refuses %s', (misuse, message) => {
  expect(misuse).toThrow(usageError(message));
});

test('formatXml indents elements, and leaves values and mixed content alone', () => {
  const source =
    '<?p d?><a x="1&#10;"><!--c--><b> 1&#13;</b><p>x<i><u/></i></p><s xml:space="preserve"><t/></s><e></e></a>';
  expect(formatXml(source)).toBe(`<?p d?>
<a x="1&#10;">
  <!--c-->
  <b> 1&#13;</b>
  <p>x<i><u/></i></p>
  <s xml:space="preserve"><t/></s>
  <e/>
</a>`);
  expect(formatXml(source)).toEqualXml(source);
});
