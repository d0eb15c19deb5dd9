// Random schemas, and random data that is complete for them. The service also validates each reply.
const fc = require('fast-check');
const { mockService, reply } = require('jest-wiretap');
const { wsdlFile, encodedArray, call } = require('./support/wsdls');

const SEED = 14;
const text = fc.string({ unit: fc.constantFrom(...'a <>&"\'\t\r\n]é😀') });
const LEAVES = {
  string: text,
  int: fc.integer(),
  long: fc.oneof(fc.maxSafeInteger(), fc.bigInt(2n ** 53n, 2n ** 63n - 1n).map(String)),
  decimal: fc
    .tuple(fc.integer(), fc.integer({ min: -12, max: 5 }))
    .map(([digits, power]) => Number(`${digits}e${power}`)),
  double: fc.double(),
  boolean: fc.boolean(),
  dateTime: fc
    .date({ min: new Date('0001-01-01'), max: new Date('9999-01-01'), noInvalidDate: true })
    .map((date) => date.toISOString()),
  base64Binary: fc.uint8Array().map(Buffer.from),
};

const leaf = fc.constantFrom(...Object.keys(LEAVES));
const { struct: randomType } = fc.letrec((tie) => ({
  field: fc.record({
    type: fc.oneof({ maxDepth: 2 }, leaf, tie('struct')),
    occurs: fc.constantFrom('once', 'optional', 'many'),
    nillable: fc.boolean(),
  }),
  struct: fc.record({
    model: fc.constantFrom('sequence', 'choice', 'all'),
    fields: fc.array(tie('field'), { minLength: 1, maxLength: 4 }),
    attributes: fc.array(leaf, { maxLength: 2 }),
    isDerived: fc.boolean(),
  }),
}));

/** Adds the declarations of a type to `declared`. Gives its name, and an arbitrary for its data. */
function realise(type, declared, isEncoded) {
  if (typeof type === 'string') return { name: `xs:${type}`, data: LEAVES[type] };
  const fields = type.fields.map(({ type: inner, occurs, nillable }, index) => {
    let { name, data } = realise(inner, declared, isEncoded);
    const repeats = occurs === 'many' && !isEncoded && type.model !== 'all';
    if (occurs === 'many' && isEncoded) {
      declared.push(encodedArray(`T${declared.length}`, `${name}[]`));
      [name, data] = [`t:T${declared.length - 1}`, fc.array(data, { maxLength: 3 })];
    }
    if (nillable) data = fc.option(data);
    const counts = `minOccurs="${occurs === 'optional' ? 0 : 1}" maxOccurs="${repeats ? 'unbounded' : 1}"`;
    return {
      key: `f${index}`,
      isRequired: occurs !== 'optional',
      data: repeats ? fc.array(data, { minLength: 1, maxLength: 3 }) : data,
      markup: `<element name="f${index}" type="${name}" nillable="${nillable}" ${counts}/>`,
    };
  });
  const attributes = type.attributes.map(
    (leafType, index) => `<attribute name="a${index}" type="${leafType}"/>`,
  );
  const content = `<${type.model}>${fields.map(({ markup }) => markup).join('')}</${type.model}>${attributes.join('')}`;
  const name = `T${declared.length}`;
  declared.push(
    type.isDerived
      ? `<complexType name="${name}"/><complexType name="${name}More"><complexContent><extension base="t:${name}">${content}</extension></complexContent></complexType>`
      : `<complexType name="${name}">${content}</complexType>`,
  );
  const always = {
    ...(type.isDerived && { $type: fc.constant(`${name}More`) }),
    ...(attributes.length > 0 && {
      attributes: fc.record(
        Object.fromEntries(type.attributes.map((leafType, index) => [`a${index}`, LEAVES[leafType]])),
      ),
    }),
  };
  const recordOf = (some) =>
    fc.record(
      { ...always, ...Object.fromEntries(some.toReversed().map(({ key, data }) => [key, data])) },
      {
        requiredKeys: [
          ...Object.keys(always),
          ...some.filter(({ isRequired }) => isRequired).map(({ key }) => key),
        ],
      },
    );
  return {
    name: `t:${name}`,
    data: type.model === 'choice' ? fc.oneof(...fields.map((field) => recordOf([field]))) : recordOf(fields),
  };
}

test.each([
  ['document', 'literal', '1.2'],
  ['rpc', 'literal', '1.1'],
  ['rpc', 'encoded', '1.1'],
])('reading what was written gives back what was given: %s/%s', async (style, use, version) => {
  const declared = [];
  const types = fc
    .sample(randomType, { seed: SEED + use.length + style.length, numRuns: 15 })
    .map((type) => realise(type, declared, use === 'encoded'));
  const operations = types.map(({ name }, index) => {
    if (style === 'rpc') return [`Op${index}`, { input: {}, output: { v: `type="${name}"` } }];
    declared.push(`<element name="Op${index}"/><element name="Out${index}" type="${name}"/>`);
    return [
      `Op${index}`,
      { input: { p: `element="t:Op${index}"` }, output: { p: `element="t:Out${index}"` } },
    ];
  });
  const wsdl = wsdlFile(declared.join(''), Object.fromEntries(operations), { style, use, version });
  const service = mockService('http://service.test', { wsdl });
  const cases = fc.oneof(
    ...types.map(({ data }, index) => data.map((v) => [`Op${index}`, style === 'rpc' ? { v } : v])),
  );
  const property = fc.asyncProperty(cases, async ([operation, data]) => {
    service.on(operation, reply.soap(data));
    const { response } = await call(service, operation, `<t:${operation}/>`, { version });
    expect(response.soap.data).toEqual(data);
    service.verify();
  });
  await fc.assert(property, { seed: SEED, numRuns: 40, includeErrorInReport: true });
});
