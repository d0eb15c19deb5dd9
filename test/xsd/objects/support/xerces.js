const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const JAR = '/usr/share/java/xercesImpl.jar';
const testWithXerces = fs.existsSync(JAR) ? test : test.skip;

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'wiretap-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));
let files = 0;

function saved(text) {
  const file = path.join(folder, `${files++}.xml`);
  fs.writeFileSync(file, text);
  return file;
}

/** For each `{ xsd, xml }`, where `xsd` is a path: "valid", or Xerces' first error. */
function xercesVerdicts(documents) {
  const input = saved(documents.map(({ xsd, xml }) => `${xsd}\t${xml}`).join('\n'));
  const output = execFileSync('java', ['-cp', JAR, path.join(__dirname, 'Validate.java'), input], {
    maxBuffer: 2 ** 28,
  });
  return String(output).trimEnd().split('\n');
}

module.exports = { testWithXerces, saved, xercesVerdicts };
