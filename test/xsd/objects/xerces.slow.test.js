const { sampleXml } = require('jest-wiretap');
const { hardSchemas } = require('./support/hardSchemas');
const { testWithXerces, saved, xercesVerdicts } = require('./support/xerces');

testWithXerces('Xerces accepts the sample of every hard schema, and refuses a wrong document', () => {
  const samples = Object.entries(hardSchemas).map(([name, [xsd]]) => ({
    name,
    xsd: saved(xsd),
    xml: sampleXml(xsd, 'R'),
  }));
  const verdicts = xercesVerdicts([...samples, { xsd: samples[0].xsd, xml: '<R xmlns="urn:t">wrong</R>' }]);
  expect(verdicts.pop()).toContain('cvc-enumeration-valid');
  expect(samples.map(({ name }, index) => `${name}: ${verdicts[index]}`)).toEqual(
    samples.map(({ name }) => `${name}: valid`),
  );
});
