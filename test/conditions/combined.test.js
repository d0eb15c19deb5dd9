// A value means the same inside not, anyOf and their kin as it does alone in that place.
const {
  allOf,
  anyOf,
  asCondition,
  hasCronFields,
  hasXPath,
  noneOf,
  not,
  soapFault,
  equalsXml,
  xml,
} = require('jest-wiretap');

const fault = `
  <s:Fault xmlns:s="http://www.w3.org/2003/05/soap-envelope" xmlns:b="urn:b">
    <s:Code><s:Value>s:Sender</s:Value><s:Subcode><s:Value>b:Limit</s:Value></s:Subcode></s:Code>
    <s:Reason><s:Text xml:lang="en">Too much</s:Text><s:Text xml:lang="de">Zu viel</s:Text></s:Reason>
    <s:Detail><max>9</max><stack>at Billing</stack></s:Detail>
  </s:Fault>`;

const atA = (e) => hasXPath('/a', e);
const inA = (e) => equalsXml(xml`<a>${asCondition(e)}</a>`);

test.each([
  ['<a>19.50</a>', atA, 19.5, 20],
  ['<a>false</a>', atA, false, true],
  ['<a>2021-03-15T00:00:00Z</a>', atA, new Date('2021-03-15'), new Date(0)],
  ['<a>1.001</a>', atA, expect.closeTo(1), expect.closeTo(2)],
  ['<a><b/></a>', atA, equalsXml('<a><b/></a>'), equalsXml('<a/>')],
  ['<a/>', (e) => hasXPath('count(/a)', e), '1', '2'],
  ['<a>0</a>', inA, 0, 1],
  ['<a>7</a>', inA, expect.any(Number), expect.any(Boolean)],
  [fault, (code) => soapFault({ code }), 'client', 'server'],
  [fault, (code) => soapFault({ code }), /Limit/, /Other/],
  [fault, (reason) => soapFault({ reason }), /much/, /little/],
  [fault, (detail) => soapFault({ detail }), /at Billing/, /at Shipping/],
  [fault, (detail) => soapFault({ detail }), '<max>9</max>', '<max>8</max>'],
  ['0 9 * * *', (hours) => hasCronFields({ hours }), 9, 10],
  ['0 9,12 * * *', (hours) => hasCronFields({ hours }), [12, 9], [9]],
])('place %#', (subject, place, right, wrong) => {
  const holds = (expectation) => place(expectation).check(subject).pass;
  const passing = [
    right,
    not(wrong),
    anyOf(wrong, right),
    allOf(right, noneOf(wrong)),
    asCondition(wrong).or(right),
  ];
  const failing = [wrong, not(right), noneOf(wrong, right), allOf(right, wrong), not(anyOf(wrong, right))];
  expect(passing.map(holds)).toEqual(passing.map(() => true));
  expect(failing.map(holds)).toEqual(failing.map(() => false));
});
