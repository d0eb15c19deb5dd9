import { checkValue } from '../base/checkOptions';
import { runner } from '../lifecycle/runner';
import { Condition } from './Condition';
import { isPrimitive } from './equality';
import { show } from './show';

/**
 * Holds for an instance of the class. A built-in class also accepts its instances from outside Jest's sandbox,
 * such as the errors that `node:fs` throws.
 *
 * @example
 * expect(dispatch).toHaveBeenCalledWith(instanceOf(PinEvent));
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- no narrower type admits private constructors
export function instanceOf(type: Function): Condition {
  checkValue('instanceOf: the class', type, ['a class', isClass]);
  const name = type.name || 'an anonymous class';
  const builtIn = isBuiltIn(type);
  return new Condition(
    () => `is an instance of ${name}`,
    (value) => {
      const pass =
        value instanceof type ||
        (builtIn && classesOf(value).some((each) => each.name === name && isBuiltIn(each)));
      return { pass, explain: () => `received ${whatItIs(value)}${pass ? '' : adviceOn(value, name)}` };
    },
  );
}

function isClass(value: unknown): boolean {
  if (typeof value !== 'function') return false;
  return value.prototype !== undefined || Object.hasOwn(value, Symbol.hasInstance);
}

function isBuiltIn(type: object): boolean {
  return Function.prototype.toString.call(type).endsWith('{ [native code] }');
}

/** The value's class and those that it extends. */
function classesOf(value: unknown): { name: string }[] {
  const prototype = isPrimitive(value) ? null : (Object.getPrototypeOf(value) as object | null);
  if (prototype === null) return [];
  const type: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  return typeof type === 'function' ? [type, ...classesOf(prototype)] : classesOf(prototype);
}

function whatItIs(value: unknown): string {
  const name = classesOf(value)[0]?.name;
  return name ? `an instance of ${name}: ${show(value)}` : show(value);
}

function adviceOn(value: unknown, name: string): string {
  if (isPrimitive(value) && typeof value === name.toLowerCase() && value !== null) {
    return `, a primitive. For those, use expect.any(${name}).`;
  }
  if (!classesOf(value).some((type) => type.name === name)) return '';
  return `\nThat is another class named ${name}. Was its module loaded twice, as after ${runner().helper}.resetModules()?`;
}
