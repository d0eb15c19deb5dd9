// Conditions are named once, then used as asymmetric matchers, as filters and as assertions.
const { allOf, callsTo, condition, everyItem, hasProperty, instanceOf } = require('jest-wiretap');
const { PinEvent, reportChanges } = require('./board');

const onPin = (pin) => allOf(instanceOf(PinEvent), hasProperty('pin', pin));
const rising = condition('is a rising edge', (event) => event.level === 'high');

test('a button on pin 4 is pressed and released', () => {
  const dispatch = jest.fn();

  reportChanges(0b0000_0001, 0b0001_0001, dispatch);
  reportChanges(0b0001_0001, 0b0000_0001, dispatch);

  expect(dispatch).toHaveBeenCalledWith(onPin(4).and(rising));
  expect(dispatch).not.toHaveBeenCalledWith(onPin(0));
  expect(callsTo(dispatch, onPin(4))).toHaveProperty('[*][0].level', ['high', 'low']);
});

test('pins that change together may be reported in any order', () => {
  const report = reportChanges(0b0000_0000, 0b1000_0100, () => {});

  expect(report.events).toSatisfyInAnyOrder(rising, onPin(2));
  expect(report).toHaveProperty('events', everyItem(rising));
  expect(report.events[0]).toSatisfyAnyOf(onPin(2), onPin(7));
});
