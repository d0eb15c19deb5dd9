const XS = 'http://www.w3.org/2001/XMLSchema';

/** A schema for `urn:t`, in which XML Schema's own names need no prefix. */
const schema = (content, attributes = '') =>
  `<schema xmlns="${XS}" xmlns:t="urn:t" targetNamespace="urn:t" ${attributes}>${content}</schema>`;

/** A schema whose element `R` has a complex type with this content. */
const root = (content, others = '') =>
  schema(`<element name="R"><complexType>${content}</complexType></element>${others}`);

const sequence = (particles, others) => root(`<sequence>${particles}</sequence>`, others);

/** `restricted('int', { minInclusive: 5 })`. A facet with an array is repeated. */
function restricted(base, facets, name) {
  const markup = Object.entries(facets).flatMap(([facet, values]) =>
    [values].flat().map((value) => `<${facet} value="${value}"/>`),
  );
  const named = name ? ` name="${name}"` : '';
  return `<simpleType${named}><restriction base="${base}">${markup.join('')}</restriction></simpleType>`;
}

/** A schema whose element `R` has this simple type. */
const simple = (type, others = '') => schema(`<element name="R">${type}</element>${others}`);

const element = (name, type = 'string', more = '') => `<element name="${name}" type="${type}" ${more}/>`;

const OPTIONAL = 'minOccurs="0"';
const MANY = 'minOccurs="0" maxOccurs="unbounded"';

const extension = (name, base, particles, more = '') =>
  `<complexType name="${name}" ${more}><complexContent><extension base="${base}"><sequence>${particles}</sequence></extension></complexContent></complexType>`;

const SHAPES =
  `<complexType name="Shape" abstract="true"><sequence>${element('id', 'int')}</sequence></complexType>` +
  extension('Group', 't:Shape', element('first', 't:Shape')) +
  extension('Circle', 't:Shape', element('radius', 'decimal')) +
  extension('Square', 't:Shape', element('side', 'decimal'));

/** What is inside the root element, without the noise of namespace declarations. */
const contentOf = (source) => String(source).replace(/^<[^>]*>|<\/[^>]*>$| xmlns:\w+="[^"]*"/g, '');

module.exports = {
  XS,
  schema,
  root,
  sequence,
  restricted,
  simple,
  element,
  extension,
  contentOf,
  OPTIONAL,
  MANY,
  SHAPES,
};
