const { containsXml, readXml, xml } = require('jest-wiretap');
const { failureOf, usageError } = require('../support/failure');

const order = `<o:order xmlns:o="urn:o"><o:lines>
  <o:line sku="a"><o:qty>1</o:qty><o:at>9:00</o:at></o:line>
  <o:line sku="b"><o:qty>30</o:qty><o:at>9:01</o:at></o:line>
</o:lines></o:order>`;
const messageOf = (fragment) => failureOf(() => expect(order).toContainXml(fragment));

test('finds an equal element at any depth, the root included', () => {
  expect(order).toContainXml('<qty xmlns="urn:o">30</qty>');
  expect(order).toContainXml(order);
  expect([order]).toEqual([containsXml(xml`<qty xmlns="urn:o">${/^3/}</qty>`)]);
  expect(order).not.toContainXml('<qty xmlns="urn:o">3</qty>');
  expect(order).not.toContainXml('<line xmlns="urn:o" sku="a"><qty>1</qty></line>');
});

test('looks only inside an element that is given', () => {
  const [first] = readXml(order).documentElement.firstChild.children;
  expect(first).toContainXml('<qty xmlns="urn:o">1</qty>');
  expect(first).not.toContainXml('<qty xmlns="urn:o">30</qty>');
});

test('takes the options of toEqualXml', () => {
  expect(order).toContainXml('<line xmlns="urn:o" sku="a"><qty>1</qty></line>', { ignore: '//o:at' });
  expect(order).toContainXml('<line xmlns="urn:o" sku="a"><at>9:00</at><qty>1</qty></line>', {
    ignoreOrder: true,
  });
});

test('a failure shows the closest candidate', () => {
  expect(messageOf('<line xmlns="urn:o" sku="b"><qty>3</qty><at>9:01</at></line>')).toContain(
    'The closest of 2 elements named line is /o:order/o:lines/o:line[2]:\n' +
      '    /o:order/o:lines/o:line[2]/o:qty: expected "3", received "30"',
  );
  expect(messageOf('<qyt/>')).toContain('No element is named qyt. Did you mean "qty"?');
});

test('a negated failure says where the fragment is', () => {
  expect(failureOf(() => expect(order).not.toContainXml('<qty xmlns="urn:o">30</qty>'))).toContain(
    'found at /o:order/o:lines/o:line[2]/o:qty',
  );
});

test('a fragment that misses only for want of a namespace does not pass under .not', () => {
  expect(messageOf('<qty>30</qty>')).toContain('Add xmlns="urn:o" to its root');
  expect(() => expect(order).not.toContainXml('<qty>30</qty>')).toThrow(usageError('Add xmlns="urn:o"'));
  expect(order).not.toContainXml('<qty xmlns="">30</qty>');
  expect(order).not.toContainXml('<qty>31</qty>');
});

test('refuses a fragment that is not one element', () => {
  expect(() => expect(order).not.toContainXml('<a/><b/>')).toThrow(usageError('single root element'));
  expect(() => expect(order).not.toContainXml('30')).toThrow(
    usageError('toContainXml: cannot read the expected'),
  );
});
