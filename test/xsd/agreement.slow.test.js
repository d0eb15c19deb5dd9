// Our verdicts against those of Xerces.
const fc = require('fast-check');
const { matchesXmlSchema } = require('jest-wiretap');
const { saved, testWithXerces, xercesVerdicts } = require('./objects/support/xerces');

const schema = (content) =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns="urn:t" targetNamespace="urn:t" elementFormDefault="qualified">${content}</xs:schema>`;

function expectAgreement(cases) {
  const documents = cases.flatMap(({ text, xmls }) => {
    const xsd = saved(text);
    return xmls.map((xml) => ({ xsd, xml, text }));
  });
  const theirs = xercesVerdicts(documents).map((verdict) => verdict === 'valid');
  const differing = documents.filter(
    ({ xsd, xml }, n) => matchesXmlSchema(xsd).asymmetricMatch(xml) !== theirs[n],
  );
  expect(differing.map(({ text, xml }) => `${text}\n${xml}`)).toEqual([]);
  return theirs.filter(Boolean).length / theirs.length;
}

const TAKES = {
  '##any': ['urn:t', 'urn:o', ''],
  '##other': ['urn:o'],
  '##targetNamespace': ['urn:t'],
  '##local urn:o': ['', 'urn:o'],
};

const element = (name) =>
  fc
    .constantFrom({ min: 1 }, { min: 0 }, { min: 0 }, { min: 0, repeats: true })
    .map((occurs) => ({ name, ...occurs }));
const wildcard = fc
  .constantFrom('##any', ...Object.keys(TAKES))
  .map((takes) => ({ takes, min: 0, repeats: true }));
const child = fc.oneof(
  fc.record({
    name: fc.constantFrom(...'abcd'),
    uri: fc.constant('urn:t'),
    text: fc.constantFrom(...'111x'),
  }),
  fc.record({ name: fc.constant('z'), uri: fc.constantFrom(...TAKES['##any']), text: fc.constant('') }),
);

/** Each model is the particles of a base type and those of its extension. */
function casesOf(model, numRuns) {
  const particle = ({ name, takes, min, repeats }) =>
    `<xs:${name ? `element name="${name}" type="xs:int"` : `any namespace="${takes}" processContents="lax"`} ` +
    `minOccurs="${min}" maxOccurs="${repeats ? 'unbounded' : 1}"/>`;
  const sequence = (particles) => `<xs:sequence>${particles.map(particle).join('')}</xs:sequence>`;
  const documents = fc.array(fc.array(child, { maxLength: 5 }), { minLength: 25, maxLength: 25 });
  return fc.sample(fc.tuple(model, documents), { seed: 13, numRuns }).map(([[base, own], children]) => ({
    particles: [...base, ...own],
    children,
    xmls: children.map(
      (all) =>
        `<v xmlns="urn:t">${all.map(({ name, uri, text }) => `<${name} xmlns="${uri}">${text}</${name}>`).join('')}</v>`,
    ),
    text: schema(
      `<xs:complexType name="B">${sequence(base)}</xs:complexType><xs:element name="v"><xs:complexType>` +
        `<xs:complexContent><xs:extension base="B">${sequence(own)}</xs:extension></xs:complexContent></xs:complexType></xs:element>`,
    ),
  }));
}

testWithXerces('on wildcards that follow the elements that they compete with', () => {
  const base = fc.tuple(element('a'), element('b'));
  const own = fc.tuple(element('c'), element('d'), wildcard);
  expect(expectAgreement(casesOf(fc.tuple(base, own), 60))).toBeGreaterThan(0.1);
});

// Xerces lets a wildcard win over an element that comes after it, so here the rule itself is the judge.
test('a declared element wins over a wildcard in any place', () => {
  const isValid = (particles, children) => {
    const reachable = (from) => {
      const required = particles.findIndex(({ min }, index) => index >= from && min > 0);
      return particles.slice(from, required < 0 ? undefined : required + 1);
    };
    let open = reachable(0);
    let mayEnd = open.every(({ min }) => min === 0);
    for (const { name, uri, text } of children) {
      const declared = open.find((particle) => particle.name === name);
      if (declared && text === 'x') return false;
      const taking = declared ? [declared] : open.filter(({ takes }) => TAKES[takes]?.includes(uri));
      const after = taking.map((particle) => reachable(particles.indexOf(particle) + 1));
      open = [...taking.filter(({ repeats }) => repeats), ...after.flat()];
      mayEnd = after.some((rest) => rest.every(({ min }) => min === 0));
    }
    return mayEnd;
  };
  const anywhere = (first, second) =>
    fc
      .tuple(element(first), element(second), wildcard, fc.nat(2))
      .map(([one, two, any, place]) => [one, two].toSpliced(place, 0, any));
  const differing = casesOf(fc.tuple(anywhere('a', 'b'), anywhere('c', 'd')), 150).flatMap(
    ({ text, xmls, particles, children }) =>
      xmls
        .filter((xml, n) => matchesXmlSchema(text).asymmetricMatch(xml) !== isValid(particles, children[n]))
        .map((xml) => `${text}\n${xml}`),
  );
  expect(differing).toEqual([]);
});

testWithXerces('on patterns, binary values and URIs', () => {
  const texts = [
    '',
    'a',
    'Zé',
    '東京',
    '한글',
    '12',
    '٣',
    '-',
    '^',
    ']',
    '\\',
    'a b',
    'aGk=',
    'a!Gk=',
    'http://a/?b[]=1',
    'a#b#c',
    '€',
  ];
  const patterns = [
    '\\p{L}+',
    '\\p{Lo}*',
    '\\P{L}+',
    '[\\P{L}]+',
    '[^\\P{N}]+',
    '[\\p{L}-[a-z]]+',
    '[\\p{P}\\p{S}]',
    '[\\P{Ll}-[\\d]]+',
    '\\w+',
    '[\\^-~]+',
    '[!-\\-\\]-a]+',
    '[a-z-[^aeiou]]+',
    '[^\\W\\d]+',
    '[\\S-[\\d]]+',
    '[^a-z-[\\d]]+',
    '[\\w-[a-z]]+',
    '\\i\\c*',
    '[\\i-[:]][\\c-[:]]*',
    '(\\w{1,2} ?){2}',
    '\\d+|',
    '[\\p{L}\\p{Zs}]{2,3}',
  ];
  const restrictions = [
    ...patterns.map(
      (pattern) => `<xs:restriction base="xs:string"><xs:pattern value="${pattern}"/></xs:restriction>`,
    ),
    ...['base64Binary', 'anyURI'].map((type) => `<xs:restriction base="xs:${type}"/>`),
  ];
  const cases = restrictions.map((restriction) => ({
    text: schema(`<xs:element name="v"><xs:simpleType>${restriction}</xs:simpleType></xs:element>`),
    xmls: texts.map((text) => `<v xmlns="urn:t">${text}</v>`),
  }));
  expect(expectAgreement(cases)).toBeGreaterThan(0.1);
});
