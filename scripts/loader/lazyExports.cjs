'use strict';

/**
 * Gives `target` exports that load their part when they are first called. Getters would not do: `expect.extend`
 * and an ES module's `import` read every name at once.
 */
function exportLazily(target, id, shapes) {
  for (const [name, shape] of Object.entries(shapes)) {
    const real = () => require(id)[name];
    if (shape === 'class') target[name] = classFor(real);
    else if (shape === null || typeof shape === 'number') target[name] = functionFor(id, name, shape, real);
    else {
      target[name] = {};
      for (const [key, most] of Object.entries(shape))
        target[name][key] = functionFor(id, `${name}.${key}`, most, () => real()[key]);
    }
  }
}

/** Every public function is called through here, so this is where an argument too many is refused. */
function functionFor(id, owner, most, real) {
  const name = owner.slice(owner.indexOf('.') + 1);
  const { [name]: lazy } = {
    [name](...args) {
      if (most !== null && args.length > most) {
        // The first argument of a matcher is the received value.
        const skipped = id.endsWith('-matchers.js') ? 1 : 0;
        require('./part-base-checkArguments.js').checkArguments(owner, args.slice(skipped), most - skipped);
      }
      return real().apply(this, args);
    },
  };
  if (id.endsWith('-conditions.js')) lazy[Symbol.for('jest-wiretap.makesCondition')] = true;
  return lazy;
}

function classFor(real) {
  const proxy = new Proxy(function () {}, {
    construct: (_, args, newTarget) =>
      Reflect.construct(real(), args, newTarget === proxy ? real() : newTarget),
    apply: (_, self, args) => real().apply(self, args),
    get: (_, key) => real()[key],
  });
  return proxy;
}

module.exports = { exportLazily };
