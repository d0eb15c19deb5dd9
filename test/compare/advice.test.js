const { evaluateXPath, evaluateXQuery, xml } = require('jest-wiretap');
const { failureOf } = require('../support/failure');

const order = '<order id="7"><state>new</state><raw>&lt;p:note/></raw></order>';
const envelope = '<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body><a/></Body></Envelope>';
const schema = '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a"/></schema>';

test.each([
  [() => expect('<a>7</a>').toEqualXml(`<a>${expect.any(Number)}</a>`), 'put the tag before'],
  [() => expect('<a b="7"/>').toEqualXml(`<a b="${/^\d$/}"/>`), 'put the tag before'],
  [() => expect('<a><b/></a>').toEqualXml(xml`<a>${'<b/>'}</a>`), 'To insert markup'],
  [() => expect('<a><b/></a>').toEqualXml(xml`<a>${expect.anything()}</a>`), 'pass { ignore: xpath }'],
  [() => expect({ status: 200, data: order }).toEqualXml(order), 'Give its "data".'],
  [() => expect([order]).toEqualXml(order), 'an array of 1 item. Give one of them'],
  [() => expect(envelope).not.toMatchXmlSchema(schema), 'give request.soap.payload'],
  [() => expect(order).toHaveXPath('/order/id'), 'There is an attribute of that name: @id.'],
  [() => expect(order).toHaveXPath('/order/@state'), 'leave out the @'],
  [() => expect(order).toHaveXPath('/order/@xsi:id'), '@*:id matches it in any'],
  [() => expect(order).toHaveXPath('state'), 'start with //'],
  [() => expect(order).toHaveXPath('//state[0]'), 'Positions count from 1.'],
  [() => expect(order).toHaveXPath('/order[state = new]'), 'Put a text in quotes.'],
  [() => expect(order).toHaveXPath('//note'), 'in the text of <raw>, as escaped XML'],
  [() => expect(order).toHaveXPath('/order[@id == 7]'), 'XPath has no "==". Write "=".'],
  [() => expect(order).toHaveXPath('contains(/order/*, "new")'), 'path[contains(., …)]'],
  [() => evaluateXPath(order, '/order'), 'it goes after the expression'],
  [() => evaluateXPath('$a', { variables: { a: 1 } }), 'the options are the third argument'],
  [() => evaluateXPath('$a', null, { variables: { $a: 1 } }), 'Its key has no "$".'],
  [() => evaluateXPath('$a/state', null, { variables: { a: order } }), 'give readXml(text)'],
  [() => evaluateXQuery('queries/price.xq', order), 'This is a file name.'],
])('%s leads to the fix', (mistake, fix) => {
  expect(failureOf(mistake)).toContain(fix);
});
