const { pathToFileURL } = require('node:url');
const { evaluateXQuery, fakeFunction, FunctionLibrary } = require('jest-wiretap');
const { usageError } = require('../../support/failure');
const { temporaryFolder } = require('../../support/project');

const module_ = (body) => `module namespace m = 'urn:m'; ${body}`;
const imported = (body) => `import module namespace m = 'urn:m' at 'm.xqm'; ${body}`;

describe('loadPackage', () => {
  const descriptor = (components) =>
    `<package xmlns="http://expath.org/ns/pkg" name="urn:pkg" abbrev="pkg" version="1" spec="1.0"><title>P</title>${components}</package>`;
  const xquery = (file, uri = 'urn:m') =>
    `<xquery><namespace>${uri}</namespace><file>${file}</file></xquery>`;

  test.each(['content', 'pkg'])('adds the modules in %s/, and returns the rest', (content) => {
    const folder = temporaryFolder({
      'expath-pkg.xml': descriptor(
        `${xquery('m.xqm')}${xquery('count.xqm', 'urn:count')}<xslt><import-uri>urn:style</import-uri><file>s.xsl</file></xslt>`,
      ),
      'saxon.xml': `<package xmlns="http://saxon.sf.net/ns/expath-pkg"><jar>rates.jar</jar><function>org.example.Rate</function>${xquery('s.xqm', 'urn:s')}</package>`,
      [`${content}/m.xqm`]: module_(
        "import module namespace j = 'urn:java'; declare function m:f() { j:rate() * Q{urn:s}ten() };",
      ),
      [`${content}/s.xqm`]: "module namespace s = 'urn:s'; declare function s:ten() { 10 };",
      [`${content}/count.xqm`]:
        "module namespace t = 'urn:count'; declare function t:f() { for $a in 1 count $n return $n };",
    });
    const functions = new FunctionLibrary();
    expect(functions.loadPackage(content === 'pkg' ? pathToFileURL(folder) : folder)).toEqual([
      { kind: 'xquery', name: 'count.xqm', uri: 'urn:count', reason: expect.stringContaining('XPST0003') },
      { kind: 'xslt', name: 's.xsl', uri: 'urn:style', reason: 'Only XQuery library modules can run here.' },
      { kind: 'jar', name: 'rates.jar', reason: 'It is Java code.' },
      { kind: 'function', name: 'org.example.Rate', reason: 'It is a Java class.' },
    ]);
    fakeFunction('Q{urn:java}rate').mockReturnValue(2);
    expect(evaluateXQuery(imported('m:f()'), null, { functions })).toEqual([20]);
  });

  test.each([
    [{}, 'there is no expath-pkg.xml in'],
    [{ 'p/expath-pkg.xml': '<package>' }, 'cannot read'],
    [{ 'p/expath-pkg.xml': '<project/>' }, 'must be <package>'],
    [{ 'p/expath-pkg.xml': descriptor(xquery('gone.xqm')) }, '"gone.xqm", which is not in'],
    [{ 'p/expath-pkg.xml': descriptor(xquery('../../m.xqm')), 'm.xqm': module_('') }, 'which is not in'],
  ])('refuses a broken package: %#', (files, message) => {
    expect(() => new FunctionLibrary().loadPackage(`${temporaryFolder(files)}/p`)).toThrow(
      usageError(message),
    );
  });
});
