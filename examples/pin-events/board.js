class PinEvent {
  constructor(pin, level) {
    this.pin = pin;
    this.level = level;
  }
}

/** Reports each pin whose level differs between two readings of an 8-bit port, then a summary. */
function reportChanges(before, after, dispatch) {
  const events = [0, 1, 2, 3, 4, 5, 6, 7]
    .filter((pin) => ((before ^ after) >> pin) & 1)
    .map((pin) => new PinEvent(pin, (after >> pin) & 1 ? 'high' : 'low'));
  for (const event of events) dispatch(event);
  dispatch(`${events.length} changed`);
  return { events };
}

module.exports = { PinEvent, reportChanges };
